package dev.pivotry.simd;

import static dev.pivotry.kernel.cpu.Loops.ROW_PITCH;
import static dev.pivotry.simd.VectorScans.SPECIES;
import static dev.pivotry.simd.VectorScans.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * The GEMM micro-kernels, two vectors wide. They are written out, and call no helper of ours, because a vector stays in
 * a register only while it is a local variable of one compiled method. Every index is the loop's counter plus a
 * constant, which costs no instruction.
 */
final class Tiles {
    private Tiles() {}

    /** For 32 registers, with A stored by rows. */
    static void eightRows(int k, double[] a, double[] b, double[] c, int cAt, int cStride) {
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
        DoubleVector c60 = DoubleVector.fromArray(SPECIES, c, cAt + 6 * cStride);
        DoubleVector c61 = DoubleVector.fromArray(SPECIES, c, cAt + 6 * cStride + WIDTH);
        DoubleVector c70 = DoubleVector.fromArray(SPECIES, c, cAt + 7 * cStride);
        DoubleVector c71 = DoubleVector.fromArray(SPECIES, c, cAt + 7 * cStride + WIDTH);
        for (int p = 0; p < k; p++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, 2 * WIDTH * p);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, 2 * WIDTH * p + WIDTH);
            DoubleVector x = DoubleVector.broadcast(SPECIES, a[p]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            x = DoubleVector.broadcast(SPECIES, a[p + ROW_PITCH]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            x = DoubleVector.broadcast(SPECIES, a[p + 2 * ROW_PITCH]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            x = DoubleVector.broadcast(SPECIES, a[p + 3 * ROW_PITCH]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
            x = DoubleVector.broadcast(SPECIES, a[p + 4 * ROW_PITCH]);
            c40 = x.fma(b0, c40);
            c41 = x.fma(b1, c41);
            x = DoubleVector.broadcast(SPECIES, a[p + 5 * ROW_PITCH]);
            c50 = x.fma(b0, c50);
            c51 = x.fma(b1, c51);
            x = DoubleVector.broadcast(SPECIES, a[p + 6 * ROW_PITCH]);
            c60 = x.fma(b0, c60);
            c61 = x.fma(b1, c61);
            x = DoubleVector.broadcast(SPECIES, a[p + 7 * ROW_PITCH]);
            c70 = x.fma(b0, c70);
            c71 = x.fma(b1, c71);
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
        c60.intoArray(c, cAt + 6 * cStride);
        c61.intoArray(c, cAt + 6 * cStride + WIDTH);
        c70.intoArray(c, cAt + 7 * cStride);
        c71.intoArray(c, cAt + 7 * cStride + WIDTH);
    }

    /**
     * For the 16 registers of AVX2, with A interleaved. The compiler loads most of a step's operands before its first
     * multiply-add, so six rows would spill; and one counter must serve A and B, or the loop is bound by its address
     * sums.
     */
    static void fiveRows(int k, double[] a, double[] b, double[] c, int cAt, int cStride) {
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
        for (int p = 0; p < 2 * WIDTH * k; p += 2 * WIDTH) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, p);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, p + WIDTH);
            DoubleVector x = DoubleVector.broadcast(SPECIES, a[p]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            x = DoubleVector.broadcast(SPECIES, a[p + 1]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            x = DoubleVector.broadcast(SPECIES, a[p + 2]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            x = DoubleVector.broadcast(SPECIES, a[p + 3]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
            x = DoubleVector.broadcast(SPECIES, a[p + 4]);
            c40 = x.fma(b0, c40);
            c41 = x.fma(b1, c41);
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
    }
}
