package dev.pivotry.linalg.dense;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Triangle;

/**
 * Solves with the LU factors of a regular matrix, reading them a panel at a time. The row swaps of a panel apply to it
 * and to the columns after it, as {@link BlockElimination.Steps#FORWARD} leaves them. An {@link Lu} is a single panel.
 */
public final class PanelFactors {
    private final Kernels kernels;
    private final Strips factors;
    private final int n;
    private final int width;
    private final int[] swaps;

    /** Takes the factors, the width of their panels, and for each row the one that it was swapped with. */
    public PanelFactors(Kernels kernels, Strips factors, int width, int[] swaps) {
        this.kernels = kernels;
        this.factors = factors;
        this.n = swaps.length;
        this.width = Math.max(1, width);
        this.swaps = swaps;
    }

    /** Solves A X = B in place. */
    public void solve(int cols, Block b) {
        for (int first = 0; first < n; first += width) {
            int end = Math.min(n, first + width);
            Block panel = factors.columns(first, n, first, end - first);
            kernels.swapRows(cols, b, swaps, first, end);
            Triangular.solve(kernels, end - first, cols, Triangle.UNIT_LOWER, panel.at(first, 0), b.at(first, 0));
            if (end < n) subtract(n - end, cols, end - first, panel.at(end, 0), Layout.PLAIN, b, first, end);
        }
        for (int first = (n - 1) / width * width; first >= 0; first -= width) {
            int end = Math.min(n, first + width);
            Block panel = factors.columns(0, end, first, end - first);
            Triangular.solve(kernels, end - first, cols, Triangle.UPPER, panel.at(first, 0), b.at(first, 0));
            subtract(first, cols, end - first, panel, Layout.PLAIN, b, first, 0);
        }
    }

    /** Solves A x = b, or A'x = b, in place on the host. */
    public void solve(Layout layout, double[] b) {
        Block column = kernels.allocate(n, 1);
        kernels.write(column, 0, 0, n, 1, b, 0, 1);
        if (layout == Layout.PLAIN) solve(1, column);
        else solveTransposed(column, b);
        kernels.read(column, 0, 0, n, 1, b, 0, 1);
        kernels.release(column);
    }

    private void solveTransposed(Block b, double[] scratch) {
        for (int first = 0; first < n; first += width) {
            int end = Math.min(n, first + width);
            Block panel = factors.columns(0, end, first, end - first);
            subtract(end - first, 1, first, panel, Layout.TRANSPOSED, b, 0, first);
            Triangular.solve(kernels, end - first, 1, Triangle.UPPER_TRANSPOSED, panel.at(first, 0), b.at(first, 0));
        }
        for (int first = (n - 1) / width * width; first >= 0; first -= width) {
            int end = Math.min(n, first + width);
            Block panel = factors.columns(first, n, first, end - first);
            if (end < n) subtract(end - first, 1, n - end, panel.at(end, 0), Layout.TRANSPOSED, b, end, first);
            Triangular.solve(
                    kernels, end - first, 1, Triangle.UNIT_LOWER_TRANSPOSED, panel.at(first, 0), b.at(first, 0));
            kernels.read(b, first, 0, n - first, 1, scratch, first, 1);
            for (int j = end - 1; j >= first; j--) {
                double kept = scratch[j];
                scratch[j] = scratch[swaps[j]];
                scratch[swaps[j]] = kept;
            }
            kernels.write(b, first, 0, n - first, 1, scratch, first, 1);
        }
    }

    /** Takes A times the k rows of B from {@code solved} on, off the m rows from {@code target} on. */
    private void subtract(int m, int cols, int k, Block a, Layout layout, Block b, int solved, int target) {
        kernels.multiplyAdd(m, cols, k, -1, a, layout, b.at(solved, 0), Layout.PLAIN, b.at(target, 0));
    }
}
