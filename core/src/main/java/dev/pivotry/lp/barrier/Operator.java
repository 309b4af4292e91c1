package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.sparse.Columns;

/** A scaled matrix. Vectors may be longer than it needs; their other entries are left alone. */
sealed interface Operator extends AutoCloseable permits DenseOperator, SparseOperator {
    /** Sets y = A x. */
    void times(double[] x, double[] y);

    /** Sets x = A'y. */
    void transposeTimes(double[] y, double[] x);

    /** Sets both A x and A'y, reading the matrix once. */
    void both(double[] x, double[] ax, double[] y, double[] aty);

    /** Returns the matrix by compressed columns. */
    Columns columns();

    /** Frees what the backend holds. */
    @Override
    default void close() {}
}
