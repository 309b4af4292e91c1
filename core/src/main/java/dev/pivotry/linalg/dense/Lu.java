package dev.pivotry.linalg.dense;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Triangle;

/** P A = L U with partial pivoting, in place: L below the diagonal, with ones on it, and U on and above it. */
public final class Lu {
    private final Kernels kernels;
    private final int rows;
    private final int cols;
    private final Block a;
    private final int[] pivots;

    /** Factors a matrix with at least as many rows as columns. A singular one leaves a zero on U's diagonal. */
    public Lu(Kernels kernels, int rows, int cols, Block a) {
        this.kernels = kernels;
        this.rows = rows;
        this.cols = cols;
        this.a = a;
        this.pivots = new int[cols];
        factor(0, cols);
    }

    /** Factors the n columns from {@code first} on, which the earlier ones have already updated. */
    private void factor(int first, int n) {
        Block corner = a.at(first, first);
        if (n <= Triangular.GRAIN) {
            kernels.factorPanel(rows - first, n, corner, pivots, first);
            for (int j = first; j < first + n; j++) pivots[j] += first;
            return;
        }
        int left = Triangular.half(n);
        int middle = first + left;
        factor(first, left);
        kernels.swapRows(n - left, a.at(0, middle), pivots, first, middle);
        Block upper = a.at(first, middle);
        Triangular.solve(kernels, left, n - left, Triangle.UNIT_LOWER, corner, upper);
        kernels.multiplyAdd(
                rows - middle,
                n - left,
                left,
                -1,
                a.at(middle, first),
                Layout.PLAIN,
                upper,
                Layout.PLAIN,
                a.at(middle, middle));
        factor(middle, n - left);
        kernels.swapRows(left, a.at(0, first), pivots, middle, first + n);
    }

    /** Returns the row that step j swapped with row j. */
    public int pivot(int j) {
        return pivots[j];
    }

    /** Applies P to a block with the matrix's rows. */
    public void permute(int width, Block b) {
        kernels.swapRows(width, b, pivots, 0, cols);
    }

    /** Returns the diagonal of U. */
    public double[] diagonal() {
        double[] diagonal = new double[cols];
        double[] square = new double[Math.min(cols, Kernels.LEAF) * Kernels.LEAF];
        for (int first = 0; first < cols; first += Kernels.LEAF) {
            int size = Math.min(Kernels.LEAF, cols - first);
            kernels.read(a, first, first, size, size, square, 0, size);
            for (int j = 0; j < size; j++) diagonal[first + j] = square[j * size + j];
        }
        return diagonal;
    }

    /** Solves A X = B in place, for a square A. */
    public void solve(int width, Block b) {
        permute(width, b);
        Triangular.solve(kernels, cols, width, Triangle.UNIT_LOWER, a, b);
        Triangular.solve(kernels, cols, width, Triangle.UPPER, a, b);
    }

    /** Solves A x = b, or A'x = b, in place on the host, for a square A. */
    public void solve(Layout layout, double[] b) {
        Block column = kernels.allocate(cols, 1);
        kernels.write(column, 0, 0, cols, 1, b, 0, 1);
        if (layout == Layout.PLAIN) {
            solve(1, column);
        } else {
            Triangular.solve(kernels, cols, 1, Triangle.UPPER_TRANSPOSED, a, column);
            Triangular.solve(kernels, cols, 1, Triangle.UNIT_LOWER_TRANSPOSED, a, column);
        }
        kernels.read(column, 0, 0, cols, 1, b, 0, 1);
        kernels.release(column);
        if (layout == Layout.PLAIN) return;
        for (int j = cols - 1; j >= 0; j--) {
            double kept = b[j];
            b[j] = b[pivots[j]];
            b[pivots[j]] = kept;
        }
    }
}
