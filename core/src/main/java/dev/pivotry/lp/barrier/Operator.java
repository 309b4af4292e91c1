package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.sparse.Columns;

/** A scaled matrix. Vectors may be longer than it needs; their other entries are left alone. */
sealed interface Operator permits DenseOperator, SparseOperator {
    /** Sets y = A x. */
    void times(double[] x, double[] y);

    /** Sets x = A'y. */
    void transposeTimes(double[] y, double[] x);

    /** Returns the matrix by compressed columns. */
    Columns columns();
}
