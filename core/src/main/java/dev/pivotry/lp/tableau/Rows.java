package dev.pivotry.lp.tableau;

import dev.pivotry.lp.ScaledLp;

/** The rows of the scaled matrix. A small solve reads each several times for few pivots, so it keeps them. */
final class Rows {
    /** Up to this many entries, setting up takes longer than pivoting. */
    static final int SMALL = 1024;

    private final ScaledLp lp;
    private final boolean kept;
    private final double[][] rows;

    Rows(ScaledLp lp) {
        this.lp = lp;
        kept = (long) lp.m * lp.n <= SMALL;
        rows = new double[kept ? lp.m : 1][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new double[lp.n];
            if (kept) lp.row(i, 1, rows[i]);
        }
    }

    /** Returns row i, which must not be changed and lasts until the next call. */
    double[] get(int i) {
        if (kept) return rows[i];
        lp.row(i, 1, rows[0]);
        return rows[0];
    }
}
