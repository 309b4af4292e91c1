package dev.pivotry.kernel.cpu;

import static dev.pivotry.kernel.Fma.fma;

/** The inner loops in plain Java. */
final class ScalarLoops extends ScalarScans implements Loops {
    /** Twelve sums, three entries of B and one of A fill the sixteen registers of x86. */
    private static final int TILE_ROWS = 4;

    private static final int TILE_COLS = 3;

    @Override
    public int tileRows() {
        return TILE_ROWS;
    }

    @Override
    public int tileCols() {
        return TILE_COLS;
    }

    @Override
    public boolean interleavesStrips() {
        return false;
    }

    @Override
    public void tile(int k, double[] a, double[] b, double[] c, int cAt, int cStride) {
        double c00 = c[cAt];
        double c01 = c[cAt + 1];
        double c02 = c[cAt + 2];
        double c10 = c[cAt + cStride];
        double c11 = c[cAt + cStride + 1];
        double c12 = c[cAt + cStride + 2];
        double c20 = c[cAt + 2 * cStride];
        double c21 = c[cAt + 2 * cStride + 1];
        double c22 = c[cAt + 2 * cStride + 2];
        double c30 = c[cAt + 3 * cStride];
        double c31 = c[cAt + 3 * cStride + 1];
        double c32 = c[cAt + 3 * cStride + 2];
        for (int p = 0; p < k; p++) {
            double b0 = b[TILE_COLS * p];
            double b1 = b[TILE_COLS * p + 1];
            double b2 = b[TILE_COLS * p + 2];
            double x = a[p];
            c00 = fma(x, b0, c00);
            c01 = fma(x, b1, c01);
            c02 = fma(x, b2, c02);
            x = a[p + ROW_PITCH];
            c10 = fma(x, b0, c10);
            c11 = fma(x, b1, c11);
            c12 = fma(x, b2, c12);
            x = a[p + 2 * ROW_PITCH];
            c20 = fma(x, b0, c20);
            c21 = fma(x, b1, c21);
            c22 = fma(x, b2, c22);
            x = a[p + 3 * ROW_PITCH];
            c30 = fma(x, b0, c30);
            c31 = fma(x, b1, c31);
            c32 = fma(x, b2, c32);
        }
        c[cAt] = c00;
        c[cAt + 1] = c01;
        c[cAt + 2] = c02;
        c[cAt + cStride] = c10;
        c[cAt + cStride + 1] = c11;
        c[cAt + cStride + 2] = c12;
        c[cAt + 2 * cStride] = c20;
        c[cAt + 2 * cStride + 1] = c21;
        c[cAt + 2 * cStride + 2] = c22;
        c[cAt + 3 * cStride] = c30;
        c[cAt + 3 * cStride + 1] = c31;
        c[cAt + 3 * cStride + 2] = c32;
    }

    @Override
    public void packRow(int tiles, double sign, double[] from, int at, double[][] panels, int p) {
        for (int t = 0; t < tiles; t++) {
            for (int j = 0; j < TILE_COLS; j++) panels[t][p * TILE_COLS + j] = sign * from[at + t * TILE_COLS + j];
        }
    }

    @Override
    public double pivotRow(int n, double factor, double[] v, double[] t, int at) {
        addMultiple(n, factor, v, 0, t, at);
        return dot(n, t, at, t, at);
    }
}
