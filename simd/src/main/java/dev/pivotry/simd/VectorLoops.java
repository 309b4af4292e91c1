package dev.pivotry.simd;

import dev.pivotry.kernel.cpu.Loops;
import jdk.incubator.vector.DoubleVector;

/** The inner loops of the matrix kernels on the Vector API. */
final class VectorLoops extends VectorScans implements Loops {
    /** Vectors of 256 bits mean AVX2, which has 16 registers; AVX-512 and NEON have 32. */
    private static final boolean FEW_REGISTERS = WIDTH == 4;

    @Override
    public int tileRows() {
        return FEW_REGISTERS ? 5 : 8;
    }

    @Override
    public int tileCols() {
        return 2 * WIDTH;
    }

    @Override
    public int chunkEntries() {
        return FEW_REGISTERS ? FAR_CHUNK : NEAR_CHUNK;
    }

    @Override
    public boolean interleavesStrips() {
        return FEW_REGISTERS;
    }

    @Override
    public void tile(int k, double[] a, double[] b, double[] c, int cAt, int cStride) {
        if (FEW_REGISTERS) Tiles.fiveRows(k, a, b, c, cAt, cStride);
        else Tiles.eightRows(k, a, b, c, cAt, cStride);
    }

    @Override
    public void packRow(int tiles, double sign, double[] from, int at, double[][] panels, int p) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, sign);
        int target = 2 * WIDTH * p;
        for (int t = 0; t < tiles; t++) {
            int source = at + 2 * WIDTH * t;
            DoubleVector.fromArray(SPECIES, from, source).mul(factor).intoArray(panels[t], target);
            DoubleVector.fromArray(SPECIES, from, source + WIDTH).mul(factor).intoArray(panels[t], target + WIDTH);
        }
    }

    @Override
    public double pivotRow(int n, double factor, double[] v, double[] t, int at) {
        int whole = n - n % LANES;
        DoubleVector f = DoubleVector.broadcast(SPECIES, factor);
        for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
            DoubleVector s0 = DoubleVector.zero(SPECIES);
            DoubleVector s1 = s0;
            for (int j = lane; j < whole; j += LANES) {
                DoubleVector t0 =
                        f.fma(DoubleVector.fromArray(SPECIES, v, j), DoubleVector.fromArray(SPECIES, t, at + j));
                DoubleVector t1 = f.fma(
                        DoubleVector.fromArray(SPECIES, v, j + WIDTH),
                        DoubleVector.fromArray(SPECIES, t, at + j + WIDTH));
                t0.intoArray(t, at + j);
                t1.intoArray(t, at + j + WIDTH);
                s0 = t0.fma(t0, s0);
                s1 = t1.fma(t1, s1);
            }
            s0.intoArray(partial, lane);
            s1.intoArray(partial, lane + WIDTH);
        }
        for (int j = whole; j < n; j++) t[at + j] = Math.fma(factor, v[j], t[at + j]);
        return finishDot(n - whole, t, at + whole, t, at + whole);
    }
}
