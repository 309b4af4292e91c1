package dev.pivotry.linalg.paging;

/** Copies rectangles between sheets, through a buffer that stays in the cache. For one thread at a time. */
public final class Mover {
    /** The most entries that a buffer has. */
    static final int LARGEST = 1 << 14;

    private final double[] buffer;

    /** Creates a mover for rectangles of about this many entries, or with no more room than that. */
    public Mover(long entries) {
        buffer = new double[(int) Math.max(1, Math.min(LARGEST, entries))];
    }

    /** Copies the rectangle at (row, col) of one sheet to (toRow, toCol) of another. */
    public void copy(Sheet from, int row, int col, int rows, int cols, Sheet to, int toRow, int toCol) {
        for (int j = 0, width; j < cols; j += width) {
            width = Math.min(buffer.length, cols - j);
            for (int i = 0, height; i < rows; i += height) {
                height = Math.min(buffer.length / width, rows - i);
                from.read(row + i, col + j, height, width, buffer, 0, width);
                to.write(toRow + i, toCol + j, height, width, buffer, 0, width);
            }
        }
    }

    /** Copies a whole sheet to one of the same shape. */
    public static void copy(Sheet from, Sheet to) {
        int rows = from.rows();
        int cols = from.cols();
        if (from instanceof ArraySheet array) {
            to.write(0, 0, rows, cols, array.values(), 0, cols);
        } else if (to instanceof ArraySheet array) {
            from.read(0, 0, rows, cols, array.values(), 0, cols);
        } else {
            new Mover((long) rows * cols).copy(from, 0, 0, rows, cols, to, 0, 0);
        }
    }
}
