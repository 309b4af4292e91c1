package dev.pivotry.bench.kernels;

import org.ejml.concurrency.EjmlConcurrency;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_MT_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** EJML's row-major operations. Of those compared, only its product is threaded. */
record Ejml(int threads) implements DenseLibrary {
    @Override
    public Timing run(Operation operation, int n, double[] input) {
        EjmlConcurrency.setMaxThreads(threads);
        DMatrixRMaj a = new DMatrixRMaj(n, n, true, input);
        DMatrixRMaj c = new DMatrixRMaj(n, n);
        var lu = DecompositionFactory_DDRM.lu(n, n);
        var cholesky = DecompositionFactory_DDRM.chol(n, false);
        return switch (operation) {
            case GEMM ->
                Timing.of(
                        threads > 1 ? () -> CommonOps_MT_DDRM.mult(a, a, c) : () -> CommonOps_DDRM.mult(a, a, c),
                        () -> c.get(n - 1, n - 1));
            case LU ->
                Timing.of(() -> lu.decompose(a), () -> {
                    lu.getUpper(c);
                    return Timing.logProduct(n, i -> c.get(i, i));
                });
            case CHOLESKY ->
                Timing.of(() -> cholesky.decompose(a), () -> cholesky.getT(c).get(n - 1, n - 1));
            case INVERSE -> Timing.of(() -> CommonOps_DDRM.invert(a, c), () -> c.get(n - 1, n - 1));
        };
    }
}
