package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.cholesky.Panel;
import dev.pivotry.run.Run;
import java.util.stream.IntStream;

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

    /**
     * Factors the matrix, given T followed by D, all positive, and the treatment of pivots as in {@link Panel#begin}.
     */
    void factor(double[] diagonal, double negligible, double added);

    /** Returns the unknowns whose pivots gave way in the last factorisation. */
    IntStream weakUnknowns();

    /** Returns the cost of a factorisation, in the kernels' operations. */
    double operations();

    /** Returns the entries of the factor. */
    double entries();

    /** Solves in place. */
    void solve(double[] vector);

    @Override
    void close();
}
