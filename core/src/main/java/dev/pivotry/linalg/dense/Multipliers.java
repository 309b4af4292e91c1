package dev.pivotry.linalg.dense;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Triangle;

/**
 * Finishes a factored panel for a whole exchange. Each row g that the LU has not reached becomes the multipliers m with
 * m U = g, and U becomes V, with V U = I.
 *
 * <p>These are the very multipliers of an elimination by single pivots, so the error stays proportional to the
 * condition. Solving with U in each strip would be simpler. But it gives every column an error of its own, which later
 * panels multiply by their condition again, and nearly equal columns then leave no digit right.
 *
 * <p>The kernels solve only from the left, so rows are turned into columns and back.
 */
final class Multipliers {
    /** The order of the identity, and of the diagonal blocks of V, which lie apart since L shares their place. */
    private static final int GRAIN = 40;

    private static final int MOST_GRAINS = 10;

    private final Kernels kernels;
    private final int grain;
    private final int chunk;
    private final Block identity;
    private final Block diagonal;
    private final Block turned;

    /** Allocates the scratch blocks for panels of this size. */
    Multipliers(Kernels kernels, int rows, int width) {
        this.kernels = kernels;
        grain = Math.min(GRAIN, width);
        chunk = chunk(rows, width);
        identity = kernels.allocate(grain, grain);
        diagonal = kernels.allocate(width, grain);
        turned = kernels.allocate(width, chunk);
        double[] ones = new double[grain * grain];
        for (int k = 0; k < ones.length; k += grain + 1) ones[k] = 1;
        kernels.write(identity, 0, 0, grain, grain, ones, 0, grain);
    }

    /** Returns the rows that are turned at once. That changes the speed and no bit. */
    private static int chunk(int rows, int width) {
        int grain = Math.min(GRAIN, width);
        return grain * Math.max(1, Math.min(MOST_GRAINS, rows / (4 * grain)));
    }

    /** Returns the entries of the scratch blocks, with room for their padding. */
    static long entries(int rows, int width) {
        return width * (chunk(rows, width) + 2L * Math.min(GRAIN, width) + Math.min(width, 32));
    }

    /** Replaces some rows by their multipliers, for U of this size. */
    void solve(int size, Block u, int count, Block rows) {
        for (int first = 0; first < count; first += chunk) {
            int height = Math.min(chunk, count - first);
            kernels.transpose(height, size, rows.at(first, 0), turned);
            Triangular.solve(kernels, size, height, Triangle.UPPER_TRANSPOSED, u, turned);
            kernels.transpose(size, height, turned, rows.at(first, 0));
        }
    }

    /** Replaces U by V, from the top down, since a row of V needs no row of U above it. */
    void invert(int size, Block u) {
        for (int first = 0; first < size; first += chunk) {
            int order = size - first;
            int height = Math.min(chunk, order);
            kernels.clear(turned, 0, 0, order, height);
            for (int i = 0; i < height; i += grain) {
                int part = Math.min(grain, height - i);
                kernels.copy(part, part, identity, turned.at(i, i));
            }
            Triangular.solve(kernels, order, height, Triangle.UPPER_TRANSPOSED, u.at(first, first), turned);
            for (int i = 0; i < height; i += grain) {
                int part = Math.min(grain, height - i);
                int end = i + part;
                kernels.transpose(part, part, turned.at(i, i), diagonal.at(first + i, 0));
                if (end < order) kernels.transpose(order - end, part, turned.at(end, i), u.at(first + i, first + end));
            }
        }
    }

    /** Sets Y = V Y in place, for the V that {@link #invert} made. */
    void multiply(int size, Block v, int cols, Block y) {
        kernels.byColumns(size, cols, (own, first, count) -> {
            Block scratch = own == kernels ? turned : own.allocate(grain, Math.min(chunk, count));
            new Range(own, v, count, y.at(0, first), scratch).multiply(0, size);
            if (own != kernels) own.release(scratch);
        });
    }

    /** The columns of Y that one thread multiplies. */
    private final class Range {
        private final Kernels own;
        private final Block v;
        private final int cols;
        private final Block y;
        private final Block scratch;

        Range(Kernels own, Block v, int cols, Block y, Block scratch) {
            this.own = own;
            this.v = v;
            this.cols = cols;
            this.y = y;
            this.scratch = scratch;
        }

        void multiply(int first, int end) {
            int size = end - first;
            if (size > grain) {
                int middle = first + (size + grain) / (2 * grain) * grain;
                multiply(first, middle);
                add(middle - first, cols, end - middle, v.at(first, middle), y.at(middle, 0), y.at(first, 0));
                multiply(middle, end);
                return;
            }
            for (int col = 0; col < cols; col += chunk) {
                int width = Math.min(chunk, cols - col);
                own.copy(size, width, y.at(first, col), scratch);
                own.clear(y, first, col, size, width);
                add(size, width, size, diagonal.at(first, 0), scratch, y.at(first, col));
            }
        }

        private void add(int m, int n, int k, Block a, Block b, Block c) {
            own.multiplyAdd(m, n, k, 1, a, Layout.PLAIN, b, Layout.PLAIN, c);
        }
    }

    void release() {
        kernels.release(identity);
        kernels.release(diagonal);
        kernels.release(turned);
    }
}
