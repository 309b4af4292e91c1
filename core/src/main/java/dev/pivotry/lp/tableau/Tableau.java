package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;

/**
 * The matrix G, on the backend, and the pivots that are held back from it.
 *
 * <p>A pivot on p = G[r][q] clears row r and column q, and adds u v', where u is the old column with -1 at r, and v is
 * the old row over -p with -1/p at q. Applied at once, that is one sweep over the matrix, bound by memory. Held back, k
 * of them make one rank-k update, bound by arithmetic; a row or column that is needed meanwhile is brought up to date
 * alone. Each entry gets the same chain of multiply-adds either way. Only rows and columns cross to the backend.
 */
final class Tableau {
    /**
     * A matrix of fewer entries stays in the second cache level, where a rank-1 sweep with exact norms is the faster.
     */
    private static final long HOLD_FROM = 1 << 15;

    /**
     * More held pivots make the update cheaper and each row or column dearer to bring up to date; a sixteenth of the
     * shorter side balances the two, up to this many.
     */
    private static final int MOST_HELD = 96;

    final int rows;

    /** The columns in use. Those of fixed variables are dropped, since they can never enter. */
    int cols;

    private final Kernels kernels;
    private final Scans scans;
    private final Block matrix;
    private final int capacity;
    private final int uStride;
    private final int vStride;
    private final double[] us;
    private final double[] vs;
    private final double[] factors;
    private final Block uBlock;
    private final Block vBlock;
    private int held;

    Tableau(Kernels kernels, int rows, int cols) {
        this.kernels = kernels;
        this.scans = kernels.scans();
        this.rows = rows;
        this.cols = cols;
        matrix = kernels.allocate(rows, cols);
        capacity = (long) rows * cols < HOLD_FROM ? 0 : Math.min(MOST_HELD, Math.max(8, Math.min(rows, cols) / 16));
        uStride = padded(rows);
        vStride = padded(cols);
        us = new double[capacity * uStride];
        vs = new double[capacity * vStride];
        factors = new double[capacity];
        uBlock = kernels.allocate(capacity, rows);
        vBlock = kernels.allocate(capacity, cols);
    }

    /** Refuses a problem whose tableau the backend cannot hold. */
    static void requireRoom(Kernels kernels, Problem problem) {
        if (Double.BYTES * (double) problem.rows() * problem.columns() > kernels.largestAllocation()) {
            throw new PivotryException("a tableau of " + problem.rows() + " x " + problem.columns()
                    + " is more than backend " + kernels.backend().label() + " can hold; use the method "
                    + (problem.hessian().isPresent() ? "barrier" : "dual"));
        }
    }

    /** Returns a stride of an odd number of cache lines, so that vectors laid side by side share no cache sets. */
    static int padded(int length) {
        return ((length + 7) / 8 | 1) * 8;
    }

    boolean holdsPivots() {
        return capacity > 1;
    }

    /** Returns the storage for a caller that overwrites it, and forgets the held pivots. */
    Block overwrite(int columns) {
        held = 0;
        cols = columns;
        return matrix;
    }

    void readRow(int r, double[] into) {
        kernels.read(matrix, r, 0, 1, cols, into, 0, cols);
        for (int p = 0; p < held; p++) factors[p] = us[p * uStride + r];
        if (held > 0) scans.combine(cols, held, factors, vs, 0, vStride, into, 0);
    }

    void readColumn(int q, double[] into) {
        kernels.read(matrix, 0, q, rows, 1, into, 0, 1);
        for (int p = 0; p < held; p++) factors[p] = vs[p * vStride + q];
        if (held > 0) scans.combine(rows, held, factors, us, 0, uStride, into, 0);
    }

    /** Sets y = G x. */
    void times(double[] x, double[] y) {
        kernels.times(rows, cols, matrix, x, y);
        for (int p = 0; p < held; p++) factors[p] = scans.dot(cols, vs, p * vStride, x, 0);
        if (held > 0) scans.combine(rows, held, factors, us, 0, uStride, y, 0);
    }

    /** Sets x = G'y. */
    void transposeTimes(double[] y, double[] x) {
        kernels.transposeTimes(rows, cols, matrix, y, x);
        for (int p = 0; p < held; p++) factors[p] = scans.dot(rows, us, p * uStride, y, 0);
        if (held > 0) scans.combine(cols, held, factors, vs, 0, vStride, x, 0);
    }

    /**
     * Pivots, given u and v.
     *
     * @return whether the matrix was swept, so that {@code squares} holds exact norms
     */
    boolean pivot(int r, int q, double[] u, double[] v, Norms norms, double[] squares) {
        kernels.clear(matrix, r, 0, 1, cols);
        kernels.clear(matrix, 0, q, rows, 1);
        for (int p = 0; p < held; p++) {
            us[p * uStride + r] = 0;
            vs[p * vStride + q] = 0;
        }
        if (!holdsPivots()) {
            kernels.pivot(rows, cols, matrix, u, v, norms, squares);
            return true;
        }
        System.arraycopy(u, 0, us, held * uStride, rows);
        System.arraycopy(v, 0, vs, held * vStride, cols);
        if (++held < capacity) return false;
        flush(norms, squares);
        return true;
    }

    /** Applies the held pivots, and measures the result. */
    void flush(Norms norms, double[] squares) {
        kernels.write(uBlock, 0, 0, held, rows, us, 0, uStride);
        kernels.write(vBlock, 0, 0, held, cols, vs, 0, vStride);
        kernels.update(rows, cols, held, matrix, uBlock, vBlock, norms, squares);
        held = 0;
    }

    /** Moves the last column into the place of column q. */
    void dropColumn(int q, double[] scratch) {
        int last = --cols;
        if (q == last) return;
        kernels.read(matrix, 0, last, rows, 1, scratch, 0, 1);
        kernels.write(matrix, 0, q, rows, 1, scratch, 0, 1);
        for (int p = 0; p < held; p++) vs[p * vStride + q] = vs[p * vStride + last];
    }

    void release() {
        kernels.release(matrix);
        kernels.release(uBlock);
        kernels.release(vBlock);
    }
}
