package dev.pivotry.linalg.inverse;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.paging.Sheet;

/** Takes right-hand sides through a solver in fast memory, a strip of columns at a time. */
final class RightHandSides {
    /** Solves in place. */
    @FunctionalInterface
    interface BlockSolver {
        void solve(int cols, Block b);
    }

    /** The entries that move at once, unless one row has more. */
    private static final int BUFFER = 1024;

    private RightHandSides() {}

    /** Sets X to the solution for R B, with the row scales R. */
    static void solve(Kernels kernels, BlockSolver solver, double[] rowScales, int strip, Sheet b, Sheet x) {
        int n = b.rows();
        int width = Math.min(strip, b.cols());
        if (n == 0 || width == 0) return;
        Block block = kernels.allocate(n, width);
        int batch = Math.max(1, Math.min(n, BUFFER / width));
        double[] buffer = new double[batch * width];
        for (int first = 0; first < b.cols(); first += width) {
            int cols = Math.min(width, b.cols() - first);
            for (int row = 0; row < n; row += batch) {
                int rows = Math.min(batch, n - row);
                b.read(row, first, rows, cols, buffer, 0, cols);
                for (int i = 0; i < rows; i++) {
                    for (int k = i * cols; k < (i + 1) * cols; k++) buffer[k] *= rowScales[row + i];
                }
                kernels.write(block, row, 0, rows, cols, buffer, 0, cols);
            }
            solver.solve(cols, block);
            for (int row = 0; row < n; row += batch) {
                int rows = Math.min(batch, n - row);
                kernels.read(block, row, 0, rows, cols, buffer, 0, cols);
                if (!Entries.areFinite(buffer, rows * cols)) {
                    Entries.requireFinite("right-hand side", b);
                    throw Entries.overflow("solution");
                }
                for (int k = 0; k < rows * cols; k++) buffer[k] += 0.0;
                x.write(row, first, rows, cols, buffer, 0, cols);
            }
        }
        kernels.release(block);
    }
}
