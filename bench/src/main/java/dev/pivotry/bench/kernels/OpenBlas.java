package dev.pivotry.bench.kernels;

import java.util.function.DoubleSupplier;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.openblas.global.openblas;

/** OpenBLAS on native memory, in its own column-major order, so that nothing is copied or transposed while timed. */
record OpenBlas(int threads) implements DenseLibrary {
    private static final int ORDER = openblas.LAPACK_COL_MAJOR;

    @Override
    public Timing run(Operation operation, int n, double[] input) {
        openblas.blas_set_num_threads(threads);
        try (DoublePointer a = new DoublePointer(input);
                DoublePointer c = new DoublePointer(input.length).zero();
                IntPointer pivots = new IntPointer(n)) {
            DoubleSupplier last = () -> (operation == Operation.GEMM ? c : a).get(input.length - 1L);
            int plain = openblas.CblasNoTrans;
            return switch (operation) {
                case GEMM ->
                    Timing.of(
                            () -> openblas.cblas_dgemm(
                                    openblas.CblasColMajor, plain, plain, n, n, n, 1, a, n, a, n, 1, c, n),
                            last);
                case LU ->
                    Timing.of(
                            () -> openblas.LAPACKE_dgetrf_work(ORDER, n, n, a, n, pivots),
                            () -> Timing.logProduct(n, i -> a.get((n + 1L) * i)));
                case CHOLESKY -> Timing.of(() -> openblas.LAPACKE_dpotrf_work(ORDER, (byte) 'L', n, a, n), last);
                case INVERSE ->
                    Timing.of(
                            () -> {
                                openblas.LAPACKE_dgetrf_work(ORDER, n, n, a, n, pivots);
                                openblas.LAPACKE_dgetri_work(ORDER, n, a, n, pivots, c, input.length);
                            },
                            last);
            };
        }
    }
}
