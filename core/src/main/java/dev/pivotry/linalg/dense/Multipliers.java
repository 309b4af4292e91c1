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
 * <p>The kernels solve only from the left, so rows are turned into columns and back, by products with an identity.
 */
final class Multipliers {
    /** The order of the identity, and of the diagonal blocks of V, which lie apart since L shares their place. */
    private static final int GRAIN = 48;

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
            kernels.clear(turned, 0, 0, size, height);
            for (int i = 0; i < height; i += grain) {
                int part = Math.min(grain, height - i);
                Block from = rows.at(first + i, 0);
                kernels.multiplyAdd(
                        size, part, part, 1, from, Layout.TRANSPOSED, identity, Layout.PLAIN, turned.at(0, i));
            }
            Triangular.solve(kernels, size, height, Triangle.UPPER_TRANSPOSED, u, turned);
            for (int i = 0; i < height; i += grain) {
                turnBack(Math.min(grain, height - i), size, turned.at(0, i), rows.at(first + i, 0));
            }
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
                turnBack(part, part, turned.at(i, i), diagonal.at(first + i, 0));
                if (end < order) turnBack(part, order - end, turned.at(end, i), u.at(first + i, first + end));
            }
        }
    }

    private void turnBack(int rows, int cols, Block from, Block to) {
        kernels.clear(to, 0, 0, rows, cols);
        kernels.multiplyAdd(rows, cols, rows, 1, identity, Layout.PLAIN, from, Layout.TRANSPOSED, to);
    }

    /** Sets Y = V Y in place, for the V that {@link #invert} made. */
    void multiply(int size, Block v, int cols, Block y) {
        multiply(0, size, v, cols, y);
    }

    private void multiply(int first, int end, Block v, int cols, Block y) {
        int size = end - first;
        if (size > grain) {
            int middle = first + (size + grain) / (2 * grain) * grain;
            multiply(first, middle, v, cols, y);
            add(middle - first, cols, end - middle, v.at(first, middle), y.at(middle, 0), y.at(first, 0));
            multiply(middle, end, v, cols, y);
            return;
        }
        for (int col = 0; col < cols; col += chunk) {
            int width = Math.min(chunk, cols - col);
            kernels.copy(size, width, y.at(first, col), turned);
            kernels.clear(y, first, col, size, width);
            add(size, width, size, diagonal.at(first, 0), turned, y.at(first, col));
        }
    }

    private void add(int m, int n, int k, Block a, Block b, Block c) {
        kernels.multiplyAdd(m, n, k, 1, a, Layout.PLAIN, b, Layout.PLAIN, c);
    }

    void release() {
        kernels.release(identity);
        kernels.release(diagonal);
        kernels.release(turned);
    }
}
