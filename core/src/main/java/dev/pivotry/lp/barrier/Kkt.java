package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.run.Run;

/**
 * Factors of the quasi-definite matrix [-(Q + T), A'; A, D], where T and D are diagonal. Its unknowns are the columns'
 * steps and then the duals' steps.
 */
interface Kkt extends AutoCloseable {
    /** The diagonal entry of a fixed column or a free row, whose unknown is zero. */
    double ABSENT = 1e60;

    static Kkt of(ScaledModel model, Kernels kernels, Run run) {
        return model.matrix instanceof DenseOperator dense
                ? new DenseKkt(model, dense, kernels, run)
                : new SparseKkt(model, kernels, run);
    }

    /**
     * Returns whether a row may be a pivot before its columns, or is divided by its entry of D, which then can't be
     * tiny.
     */
    boolean dividesByRows();

    /** Factors the matrix, given T followed by D, all positive. */
    void factor(double[] diagonal);

    /** Solves in place. */
    void solve(double[] vector);

    @Override
    void close();
}
