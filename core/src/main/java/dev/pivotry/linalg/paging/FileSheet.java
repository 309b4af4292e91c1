package dev.pivotry.linalg.paging;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;

/**
 * A matrix in a scratch file, as bands of columns that each hold their rows one after another. So a strip that is one
 * band moves in long runs. What was never written reads as zero. No page is mapped: all traffic passes one small
 * buffer. Only one thread at a time may use the sheets that share it.
 */
final class FileSheet implements Sheet {
    /** Rows that move together, which makes a pass over narrow bands this many times fewer calls. */
    private static final int BATCH = 4;

    private final FileChannel channel;
    private final int rows;
    private final int cols;
    private final int band;
    private final ByteBuffer bytes;
    private final DoubleBuffer doubles;
    private long moved;

    FileSheet(FileChannel channel, int rows, int cols, int band, ByteBuffer buffer) {
        this.channel = channel;
        this.rows = rows;
        this.cols = cols;
        this.band = band;
        this.bytes = buffer;
        this.doubles = buffer.clear().order(ByteOrder.nativeOrder()).asDoubleBuffer();
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int cols() {
        return cols;
    }

    @Override
    public int batch() {
        return band < cols ? BATCH : Math.max(1, Math.min(rows, doubles.capacity() / Math.max(1, cols)));
    }

    long bytesMoved() {
        return moved;
    }

    void close() throws IOException {
        channel.close();
    }

    @Override
    public void read(int row, int col, int height, int width, double[] to, int at, int stride) {
        move(false, row, col, height, width, to, at, stride);
    }

    @Override
    public void write(int row, int col, int height, int width, double[] from, int at, int stride) {
        move(true, row, col, height, width, from, at, stride);
    }

    private void move(boolean out, int row, int col, int height, int width, double[] host, int at, int stride) {
        for (int j = col, run; j < col + width; j += run) {
            int left = j / band * band;
            int bandWidth = Math.min(band, cols - left);
            run = Math.min(Math.min(left + bandWidth, col + width) - j, doubles.capacity());
            int lines = run == bandWidth ? doubles.capacity() / run : 1;
            for (int i = 0; i < height; i += lines) {
                long entry = (long) left * rows + (long) (row + i) * bandWidth + (j - left);
                int count = Math.min(lines, height - i);
                int first = at + i * stride + (j - col);
                bytes.clear().limit(Double.BYTES * count * run);
                if (!out) fill(Double.BYTES * entry);
                for (int k = 0; k < count; k++) {
                    if (out) doubles.put(k * run, host, first + k * stride, run);
                    else doubles.get(k * run, host, first + k * stride, run);
                }
                if (out) drain(Double.BYTES * entry);
                moved += bytes.limit();
            }
        }
    }

    private void fill(long position) {
        try {
            for (int count = 0; count >= 0 && bytes.hasRemaining(); ) {
                count = channel.read(bytes, position + bytes.position());
            }
            while (bytes.hasRemaining()) bytes.put((byte) 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void drain(long position) {
        try {
            while (bytes.hasRemaining()) channel.write(bytes, position + bytes.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
