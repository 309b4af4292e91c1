package dev.pivotry.dense;

import dev.pivotry.kernel.Work;
import dev.pivotry.linalg.inverse.Factors;
import dev.pivotry.linalg.paging.ArraySheet;
import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.model.Backend;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Options;

/**
 * The factors of a regular matrix A, for any number of solves. It is immutable, safe to share among threads, and holds
 * nothing but heap. Each call runs under the options that it was made with, and has the whole time limit.
 */
public final class Factorization {
    private final Factors factors;
    private final Options options;

    Factorization(Factors factors, Options options) {
        this.factors = factors;
        this.options = options;
    }

    /** Returns the number of rows and columns of A. */
    public int order() {
        return factors.order();
    }

    /** Returns the x with A x = b. */
    public double[] solve(double[] b) {
        return solve(1, b);
    }

    /** Returns the X with A X = B, for B with this many columns. Both are row-major. */
    public double[] solve(int columns, double[] b) {
        return solve(Operands.of("the right-hand side", order(), columns, b)).values();
    }

    /** Returns the X with A X = B. */
    public DenseMatrix solve(DenseMatrix b) {
        Operands.requireRows("the right-hand side", b, order());
        return Operands.matrix(solve(Operands.of(b)));
    }

    private ArraySheet solve(Sheet b) {
        ArraySheet x = Operands.zeros(b.rows(), b.cols());
        return Calls.onKernels(work(), options, (kernels, run) -> {
            factors.solve(kernels, b, x);
            return x;
        });
    }

    /**
     * Estimates the condition of A in the 1-norm by the method of Hager and Higham, in about five solves. The estimate
     * is a lower bound, and seldom under a third of the true value.
     */
    public double condition() {
        return Calls.onKernels(work(), options, (kernels, run) -> factors.condition(kernels));
    }

    /** The factors lie on the host, so a device has little to offer, and serves only if it was asked for. */
    private Work work() {
        return new Work(
                options.backend() == Backend.OPENCL ? Work.Kind.ELIMINATION : Work.Kind.SPARSE, order(), order());
    }
}
