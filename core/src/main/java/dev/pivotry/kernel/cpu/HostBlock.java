package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Block;
import dev.pivotry.model.PivotryException;

/** A position in a row-major array on the heap. */
@SuppressWarnings("ArrayRecordComponent")
record HostBlock(double[] data, int offset, int stride) implements Block {
    /** The longest array that JVMs allocate. */
    static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

    /** A large array starts 16 bytes into a heap region, so this many entries later comes a cache line. */
    static final int ALIGN = 6;

    /** Rows start on cache lines, an odd number of lines apart, so that a column spreads over all cache sets. */
    static int strideFor(int cols) {
        return cols < 32 ? cols : ((cols + 7) / 8 | 1) * 8;
    }

    static HostBlock allocate(int rows, int cols) {
        long length = ALIGN + (long) rows * strideFor(cols);
        if (length > MAX_LENGTH) {
            throw new PivotryException("a dense " + rows + " x " + cols + " matrix is more than a Java array holds");
        }
        return new HostBlock(new double[(int) length], ALIGN, strideFor(cols));
    }

    int index(int row, int col) {
        return offset + row * stride + col;
    }

    @Override
    public HostBlock at(int row, int col) {
        return new HostBlock(data, index(row, col), stride);
    }
}
