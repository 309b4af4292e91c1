package dev.pivotry.gpu;

import dev.pivotry.kernel.Block;

/** A position in a row-major buffer on the device. */
record DeviceBlock(Buffer buffer, int stride, int row, int col) implements Block {
    /** A buffer of rows x cols entries, whose handle is zero once it is released. */
    static final class Buffer {
        final int rows;
        final int cols;
        long handle;

        Buffer(long handle, int rows, int cols) {
            this.handle = handle;
            this.rows = rows;
            this.cols = cols;
        }

        long bytes() {
            return (long) Double.BYTES * rows * cols;
        }
    }

    /** Returns a block that must hold rows x cols. A device checks no index, so a caller's slip is caught here. */
    static DeviceBlock of(Block block, int rows, int cols) {
        DeviceBlock corner = (DeviceBlock) block;
        Buffer buffer = corner.buffer;
        if (rows == 0 || cols == 0) return corner;
        if (buffer.handle == 0) throw new IllegalStateException("the matrix has been released");
        if ((corner.row | corner.col | rows | cols) < 0
                || rows > buffer.rows - corner.row
                || cols > buffer.cols - corner.col) {
            throw new IndexOutOfBoundsException(rows + " x " + cols + " entries at (" + corner.row + ", " + corner.col
                    + ") of a matrix of " + buffer.rows + " x " + buffer.cols);
        }
        return corner;
    }

    /** Returns the index of the corner in the buffer. */
    long corner() {
        return (long) row * stride + col;
    }

    @Override
    public DeviceBlock at(int rows, int cols) {
        return new DeviceBlock(buffer, stride, row + rows, col + cols);
    }
}
