package dev.pivotry.linalg.paging;

/** A flat array in which each row follows the last. */
@SuppressWarnings("ArrayRecordComponent")
public record ArraySheet(int rows, int cols, double[] values) implements Sheet {
    @Override
    public void read(int row, int col, int height, int width, double[] to, int at, int stride) {
        for (int i = 0; i < height; i++) System.arraycopy(values, (row + i) * cols + col, to, at + i * stride, width);
    }

    @Override
    public void write(int row, int col, int height, int width, double[] from, int at, int stride) {
        for (int i = 0; i < height; i++) System.arraycopy(from, at + i * stride, values, (row + i) * cols + col, width);
    }
}
