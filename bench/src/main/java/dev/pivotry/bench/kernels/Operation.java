package dev.pivotry.bench.kernels;

import java.util.SplittableRandom;

/** The dense operations that are compared with the peers. */
public enum Operation {
    GEMM(2),
    LU(2.0 / 3),
    CHOLESKY(1.0 / 3),
    INVERSE(2);

    private final double flopsPerCube;

    Operation(double flopsPerCube) {
        this.flopsPerCube = flopsPerCube;
    }

    double gigaflops(int n) {
        return flopsPerCube * n * n * n / 1e9;
    }

    /** Returns the input, row after row: entries from U(-1,1), made positive definite for Cholesky. */
    double[] input(int n) {
        double[] a = new SplittableRandom(n).doubles((long) n * n, -1, 1).toArray();
        for (int i = 0; this == CHOLESKY && i < n; i++) {
            for (int j = 0; j < i; j++) a[i * n + j] = a[j * n + i];
            a[i * n + i] += n;
        }
        return a;
    }
}
