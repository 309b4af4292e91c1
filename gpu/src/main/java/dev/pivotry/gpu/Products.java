package dev.pivotry.gpu;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Layout;

/**
 * Cuts a matrix product into slices: first along k, which keeps every compute unit busy, and then into bands of rows.
 */
final class Products {
    /** Fewer terms would not repay reading and writing C. */
    private static final int LEAST_TERMS = 256;

    /** A diagonal far to the left of any block. */
    private static final int NO_DIAGONAL = Integer.MIN_VALUE / 2;

    private final Queue queue;

    /** A factor of a product, read in a layout. */
    record Operand(DeviceBlock block, boolean plain) {
        static Operand of(Block block, Layout layout, int rows, int cols) {
            boolean plain = layout == Layout.PLAIN;
            return new Operand(DeviceBlock.of(block, plain ? rows : cols, plain ? cols : rows), plain);
        }

        DeviceBlock at(int row, int col) {
            return plain ? block.at(row, col) : block.at(col, row);
        }
    }

    Products(Queue queue) {
        this.queue = queue;
    }

    /** C += sign A B; with {@code upper}, only on and above the diagonal. */
    void multiplyAdd(int m, int n, int k, double sign, Operand a, Operand b, DeviceBlock c, boolean upper) {
        Shape shape = queue.shape;
        for (int first = 0, terms; n > 0 && first < k; first += terms) {
            terms = queue.perSlice(k - first, (long) m * n, LEAST_TERMS);
            for (int row = 0, height; row < m; row += height) {
                int col = upper ? row : 0;
                long rowWork = (long) (n - col) * (terms + Queue.ENTRY);
                height = queue.perSlice(m - row, rowWork, shape.tileRows());
                queue.launch(
                        Routine.PRODUCT,
                        tiles(n - col, shape.tileCols()) * shape.groupCols(),
                        tiles(height, shape.tileRows()) * shape.groupRows(),
                        rowWork * height,
                        height,
                        n - col,
                        terms,
                        sign,
                        a.at(row, first),
                        a.plain(),
                        b.at(first, col),
                        b.plain(),
                        c.at(row, col),
                        upper ? 0 : NO_DIAGONAL);
            }
        }
    }

    private static long tiles(long length, int tile) {
        return (length + tile - 1) / tile;
    }
}
