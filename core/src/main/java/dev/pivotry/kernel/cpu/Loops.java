package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Scans;

/** The innermost loops of a processor backend. An instance has scratch space, and serves one thread. */
public interface Loops extends Scans {
    /** Returns the rows of the register tile; they divide {@link Norms#GROUP}. */
    int tileRows();

    /** Returns the columns of the register tile. */
    int tileCols();

    /**
     * The GEMM micro-kernel: adds A B to one tile of C, by chains. Row i of A starts at {@code aAt + i * aStride}; row
     * p of B, packed, at {@code bAt + p * tileCols()}.
     */
    void tile(int k, double[] a, int aAt, int aStride, double[] b, int bAt, double[] c, int cAt, int cStride);

    /** Packs one row of B, times the sign: its t-th whole tile's width goes to {@code toAt + t * toStride}. */
    void packRow(int tiles, double sign, double[] from, int at, double[] to, int toAt, int toStride);

    /** Does {@link #addMultiple} on a row, and returns the {@link #dot} of the new row with itself. */
    double pivotRow(int n, double factor, double[] v, double[] t, int at);

    /** Folds the {@link Scans#LANES} partial sums of a dot product. */
    static double fold(double[] s) {
        return (((s[0] + s[8]) + (s[4] + s[12])) + ((s[2] + s[10]) + (s[6] + s[14])))
                + (((s[1] + s[9]) + (s[5] + s[13])) + ((s[3] + s[11]) + (s[7] + s[15])));
    }
}
