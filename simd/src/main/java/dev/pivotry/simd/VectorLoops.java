package dev.pivotry.simd;

import dev.pivotry.kernel.cpu.Loops;
import jdk.incubator.vector.DoubleVector;

/** The inner loops of the matrix kernels on the Vector API. */
final class VectorLoops extends VectorScans implements Loops {
    /** Twelve sums need more registers than newer compilers can spare among the sixteen of AVX2. */
    private static final boolean SIX_ROWS = WIDTH != 4 || Runtime.version().feature() < 21;

    @Override
    public int tileRows() {
        return SIX_ROWS ? 6 : 4;
    }

    @Override
    public int tileCols() {
        return 2 * WIDTH;
    }

    @Override
    public void tile(int k, double[] a, int aAt, int aStride, double[] b, int bAt, double[] c, int cAt, int cStride) {
        if (SIX_ROWS) Tiles.sixRows(k, a, aAt, aStride, b, bAt, c, cAt, cStride);
        else Tiles.fourRows(k, a, aAt, aStride, b, bAt, c, cAt, cStride);
    }

    @Override
    public void packRow(int tiles, double sign, double[] from, int at, double[] to, int toAt, int toStride) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, sign);
        for (int t = 0; t < tiles; t++) {
            int source = at + 2 * WIDTH * t;
            int target = toAt + t * toStride;
            DoubleVector.fromArray(SPECIES, from, source).mul(factor).intoArray(to, target);
            DoubleVector.fromArray(SPECIES, from, source + WIDTH).mul(factor).intoArray(to, target + WIDTH);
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
