package dev.pivotry.linalg.dense;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Triangle;

/** A = U'U for a symmetric positive definite A, in place on and above the diagonal. Nothing below it is touched. */
public final class Cholesky {
    private Cholesky() {}

    /** Factors a block of order n. Returns -1, or the first row whose pivot is not positive. */
    public static int factor(Kernels kernels, int n, Block a) {
        if (n <= Kernels.LEAF) return kernels.factorSymmetric(n, a);
        int top = Triangular.half(n);
        int failed = factor(kernels, top, a);
        if (failed >= 0) return failed;
        Block right = a.at(0, top);
        Triangular.solve(kernels, top, n - top, Triangle.UPPER_TRANSPOSED, a, right);
        kernels.symmetricUpdate(n - top, top, -1, right, right, a.at(top, top));
        failed = factor(kernels, n - top, a.at(top, top));
        return failed < 0 ? -1 : top + failed;
    }

    /** Solves A X = B in place, given the factor U. */
    public static void solve(Kernels kernels, int n, int cols, Block u, Block b) {
        Triangular.solve(kernels, n, cols, Triangle.UPPER_TRANSPOSED, u, b);
        Triangular.solve(kernels, n, cols, Triangle.UPPER, u, b);
    }
}
