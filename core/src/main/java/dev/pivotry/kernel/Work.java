package dev.pivotry.kernel;

/**
 * What the chooser knows of a job.
 *
 * @param kind the kernels that take the time
 * @param rows the rows of the matrix
 * @param cols its columns
 */
public record Work(Kind kind, long rows, long cols) {
    /** The kinds of work. */
    public enum Kind {
        /** Scans over vectors, with no dense matrix. */
        SPARSE,
        /** Simplex pivots on a dense tableau. */
        TABLEAU,
        /** LU, Cholesky or inversion. */
        ELIMINATION,
        /** The passes of a recursion over one row, such as a knapsack's. */
        RECURSION
    }
}
