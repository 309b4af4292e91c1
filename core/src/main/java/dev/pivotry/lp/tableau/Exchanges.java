package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;

/** A bare tableau y + G x = 0 with its held pivots, for a caller that picks its own exchanges and prices nothing. */
public final class Exchanges implements AutoCloseable {
    private final Tableau tableau;
    private final Scans scans;
    private final Block matrix;
    private final double[] unused;

    /** Makes a tableau of zeros. */
    public Exchanges(Kernels kernels, int rows, int cols) {
        tableau = new Tableau(kernels, rows, cols);
        scans = kernels.scans();
        matrix = tableau.overwrite(cols);
        unused = new double[Math.max(rows, cols)];
    }

    /** Returns G, for the caller to fill before the first exchange. */
    public Block matrix() {
        return matrix;
    }

    /** Reads row r. */
    public void readRow(int r, double[] into) {
        tableau.readRow(r, into);
    }

    /** Reads column q. */
    public void readColumn(int q, double[] into) {
        tableau.readColumn(q, into);
    }

    /** Exchanges the variables of row r and column q, given both as they were read. It overwrites them. */
    public void exchange(int r, int q, double[] row, double[] column) {
        row[q] = 1;
        scans.divide(tableau.cols, row, 0, -column[r], row, 0);
        column[r] = -1;
        tableau.pivot(r, q, column, row, Norms.NONE, unused);
    }

    @Override
    public void close() {
        tableau.release();
    }
}
