package dev.pivotry.linalg.paging;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A matrix on the heap, one array a row. A row takes room only once it is written. */
final class HeapSheet implements Sheet {
    private final int cols;
    private final double[] @Nullable [] data;

    HeapSheet(int rows, int cols) {
        this.cols = cols;
        this.data = new double[rows][];
    }

    @Override
    public int rows() {
        return data.length;
    }

    @Override
    public int cols() {
        return cols;
    }

    @Override
    public void read(int row, int col, int height, int width, double[] to, int at, int stride) {
        for (int i = 0; i < height; i++) {
            double[] entries = data[row + i];
            if (entries == null) Arrays.fill(to, at + i * stride, at + i * stride + width, 0);
            else System.arraycopy(entries, col, to, at + i * stride, width);
        }
    }

    @Override
    public void write(int row, int col, int height, int width, double[] from, int at, int stride) {
        for (int i = 0; i < height; i++) {
            double[] entries = data[row + i];
            if (entries == null) entries = new double[cols];
            data[row + i] = entries;
            System.arraycopy(from, at + i * stride, entries, col, width);
        }
    }
}
