package dev.pivotry.simd;

import static dev.pivotry.simd.VectorScans.SPECIES;
import static dev.pivotry.simd.VectorScans.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * The GEMM micro-kernels, two vectors wide. They are written out, and call no helper of ours, because a vector stays in
 * a register only while it is a local variable of one compiled method.
 */
final class Tiles {
    private Tiles() {}

    static void sixRows(
            int k, double[] a, int aAt, int aStride, double[] b, int bAt, double[] c, int cAt, int cStride) {
        int a1 = aAt + aStride;
        int a2 = aAt + 2 * aStride;
        int a3 = aAt + 3 * aStride;
        int a4 = aAt + 4 * aStride;
        int a5 = aAt + 5 * aStride;
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, c, cAt);
        DoubleVector c01 = DoubleVector.fromArray(SPECIES, c, cAt + WIDTH);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, c, cAt + cStride);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, c, cAt + cStride + WIDTH);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, c, cAt + 2 * cStride);
        DoubleVector c21 = DoubleVector.fromArray(SPECIES, c, cAt + 2 * cStride + WIDTH);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, c, cAt + 3 * cStride);
        DoubleVector c31 = DoubleVector.fromArray(SPECIES, c, cAt + 3 * cStride + WIDTH);
        DoubleVector c40 = DoubleVector.fromArray(SPECIES, c, cAt + 4 * cStride);
        DoubleVector c41 = DoubleVector.fromArray(SPECIES, c, cAt + 4 * cStride + WIDTH);
        DoubleVector c50 = DoubleVector.fromArray(SPECIES, c, cAt + 5 * cStride);
        DoubleVector c51 = DoubleVector.fromArray(SPECIES, c, cAt + 5 * cStride + WIDTH);
        for (int p = 0; p < k; p++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bAt + 2 * WIDTH * p);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bAt + 2 * WIDTH * p + WIDTH);
            DoubleVector x = DoubleVector.broadcast(SPECIES, a[aAt + p]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            x = DoubleVector.broadcast(SPECIES, a[a1 + p]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            x = DoubleVector.broadcast(SPECIES, a[a2 + p]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            x = DoubleVector.broadcast(SPECIES, a[a3 + p]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
            x = DoubleVector.broadcast(SPECIES, a[a4 + p]);
            c40 = x.fma(b0, c40);
            c41 = x.fma(b1, c41);
            x = DoubleVector.broadcast(SPECIES, a[a5 + p]);
            c50 = x.fma(b0, c50);
            c51 = x.fma(b1, c51);
        }
        c00.intoArray(c, cAt);
        c01.intoArray(c, cAt + WIDTH);
        c10.intoArray(c, cAt + cStride);
        c11.intoArray(c, cAt + cStride + WIDTH);
        c20.intoArray(c, cAt + 2 * cStride);
        c21.intoArray(c, cAt + 2 * cStride + WIDTH);
        c30.intoArray(c, cAt + 3 * cStride);
        c31.intoArray(c, cAt + 3 * cStride + WIDTH);
        c40.intoArray(c, cAt + 4 * cStride);
        c41.intoArray(c, cAt + 4 * cStride + WIDTH);
        c50.intoArray(c, cAt + 5 * cStride);
        c51.intoArray(c, cAt + 5 * cStride + WIDTH);
    }

    static void fourRows(
            int k, double[] a, int aAt, int aStride, double[] b, int bAt, double[] c, int cAt, int cStride) {
        int a1 = aAt + aStride;
        int a2 = aAt + 2 * aStride;
        int a3 = aAt + 3 * aStride;
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, c, cAt);
        DoubleVector c01 = DoubleVector.fromArray(SPECIES, c, cAt + WIDTH);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, c, cAt + cStride);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, c, cAt + cStride + WIDTH);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, c, cAt + 2 * cStride);
        DoubleVector c21 = DoubleVector.fromArray(SPECIES, c, cAt + 2 * cStride + WIDTH);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, c, cAt + 3 * cStride);
        DoubleVector c31 = DoubleVector.fromArray(SPECIES, c, cAt + 3 * cStride + WIDTH);
        for (int p = 0; p < k; p++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bAt + 2 * WIDTH * p);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bAt + 2 * WIDTH * p + WIDTH);
            DoubleVector x = DoubleVector.broadcast(SPECIES, a[aAt + p]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            x = DoubleVector.broadcast(SPECIES, a[a1 + p]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            x = DoubleVector.broadcast(SPECIES, a[a2 + p]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            x = DoubleVector.broadcast(SPECIES, a[a3 + p]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
        }
        c00.intoArray(c, cAt);
        c01.intoArray(c, cAt + WIDTH);
        c10.intoArray(c, cAt + cStride);
        c11.intoArray(c, cAt + cStride + WIDTH);
        c20.intoArray(c, cAt + 2 * cStride);
        c21.intoArray(c, cAt + 2 * cStride + WIDTH);
        c30.intoArray(c, cAt + 3 * cStride);
        c31.intoArray(c, cAt + 3 * cStride + WIDTH);
    }
}
