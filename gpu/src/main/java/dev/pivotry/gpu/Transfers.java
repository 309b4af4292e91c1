package dev.pivotry.gpu;

import dev.pivotry.gpu.Memory.Scratch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.lwjgl.opencl.CL10;
import org.lwjgl.system.MemoryUtil;

/**
 * Moves entries between the host and the device, and within the device.
 *
 * <p>Everything crosses in one piece through a ring of page-locked host memory; a kernel gathers or scatters a block
 * whose rows are apart. A write returns once its entries are in the ring, so it overlaps with the host's next work.
 */
final class Transfers {
    /** The entries in the ring. */
    private static final int RING = 1 << 18;

    /** The most entries that cross at once. While they do, the host fills the next part of the ring. */
    private static final int PIECE = RING / 4;

    /** Keeps the work-items of a copy within 32 bits. */
    private static final int LONGEST_COPY = 1 << 30;

    private final Queue queue;
    private final Memory memory;
    private final DoubleBuffer ring;
    private int filled;
    private long bytesMoved;

    private interface Piece {
        void move(DeviceBlock block, int rows, int cols, int at);
    }

    Transfers(Queue queue, Memory memory) {
        this.queue = queue;
        this.memory = memory;
        int bytes = RING * Double.BYTES;
        long pinned = queue.create(
                "clCreateBuffer", code -> CL10.clCreateBuffer(queue.context, CL10.CL_MEM_ALLOC_HOST_PTR, bytes, code));
        queue.onClose("clReleaseMemObject", () -> CL10.clReleaseMemObject(pinned));
        queue.onClose("clFinish", () -> CL10.clFinish(queue.handle));
        long access = CL10.CL_MAP_READ | CL10.CL_MAP_WRITE;
        long address = queue.create(
                "clEnqueueMapBuffer",
                code -> CL10.nclEnqueueMapBuffer(
                        queue.handle, pinned, CL10.CL_TRUE, access, 0, bytes, 0, 0, 0, MemoryUtil.memAddress(code)));
        ByteBuffer mapped = MemoryUtil.memByteBuffer(address, bytes);
        queue.onClose(
                "clEnqueueUnmapMemObject",
                () -> CL10.clEnqueueUnmapMemObject(queue.handle, pinned, mapped, null, null));
        ring = mapped.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    }

    long bytesMoved() {
        return bytesMoved;
    }

    void write(DeviceBlock to, int rows, int cols, double[] from, int at, int stride) {
        inPieces(to, rows, cols, at, stride, (block, height, width, first) -> {
            DoubleBuffer piece = reserve(height * width);
            for (int i = 0; i < height; i++) {
                if (width == 1) piece.put(i, from[first + i * stride]);
                else piece.put(i * width, from, first + i * stride, width);
            }
            DeviceBlock packed = packed(block, height, width);
            long offset = Double.BYTES * packed.corner();
            queue.check(
                    "clEnqueueWriteBuffer",
                    CL10.clEnqueueWriteBuffer(queue.handle, packed.buffer().handle, false, offset, piece, null, null));
            if (!packed.equals(block)) copy(height, width, packed, block);
            if (height * width > PIECE / 2) queue.check("clFlush", CL10.clFlush(queue.handle));
        });
    }

    void read(DeviceBlock from, int rows, int cols, double[] to, int at, int stride) {
        inPieces(from, rows, cols, at, stride, (block, height, width, first) -> {
            DeviceBlock packed = packed(block, height, width);
            if (!packed.equals(block)) copy(height, width, block, packed);
            DoubleBuffer piece = reserve(height * width);
            long offset = Double.BYTES * packed.corner();
            queue.check(
                    "clEnqueueReadBuffer",
                    CL10.clEnqueueReadBuffer(queue.handle, packed.buffer().handle, true, offset, piece, null, null));
            for (int i = 0; i < height; i++) {
                if (width == 1) to[first + i * stride] = piece.get(i);
                else piece.get(i * width, to, first + i * stride, width);
            }
            // The queue runs in order, so every earlier write has left the ring.
            filled = 0;
        });
    }

    /** Puts a host vector into scratch space, as one row. */
    DeviceBlock upload(Scratch use, int length, double[] vector) {
        DeviceBlock row = memory.scratch(use, 1, length);
        write(row, 1, length, vector, 0, length);
        return row;
    }

    /** Reads the first entries of a row. */
    void download(DeviceBlock row, int length, double[] vector) {
        read(row, 1, length, vector, 0, length);
    }

    private void inPieces(DeviceBlock block, int rows, int cols, int at, int stride, Piece piece) {
        for (int col = 0, width; col < cols; col += width) {
            width = Math.min(PIECE, cols - col);
            for (int row = 0, height; row < rows; row += height) {
                height = Math.min(PIECE / width, rows - row);
                piece.move(block.at(row, col), height, width, at + row * stride + col);
                bytesMoved += (long) Double.BYTES * height * width;
                queue.spend(4L * Queue.ENTRY * height * width);
            }
        }
    }

    /** Returns the block itself if it has no gaps, and else scratch space of its size. */
    private DeviceBlock packed(DeviceBlock block, int rows, int cols) {
        return rows == 1 || block.stride() == cols ? block : memory.scratch(Scratch.TRANSFER, rows, cols);
    }

    private DoubleBuffer reserve(int entries) {
        if (filled + entries > RING) {
            queue.finish();
            filled = 0;
        }
        filled += entries;
        return ring.slice(filled - entries, entries);
    }

    void copy(int rows, int cols, DeviceBlock from, DeviceBlock to) {
        fill(rows, cols, false, from, to);
    }

    void transpose(int rows, int cols, DeviceBlock from, DeviceBlock to) {
        long rowWork = (long) Queue.ENTRY * cols;
        for (int row = 0, height; cols > 0 && row < rows; row += height) {
            height = queue.perSlice(rows - row, rowWork, 8);
            queue.launch(
                    Routine.TRANSPOSE_BLOCK,
                    cols,
                    (height + 7) / 8,
                    rowWork * height,
                    height,
                    cols,
                    from.at(row, 0),
                    to.at(0, row));
        }
    }

    void clear(int rows, int cols, DeviceBlock block) {
        fill(rows, cols, true, block, block);
    }

    private void fill(int rows, int cols, boolean clears, DeviceBlock from, DeviceBlock to) {
        long rowWork = (long) Queue.ENTRY * cols;
        for (int row = 0, height; cols > 0 && row < rows; row += height) {
            height = Math.min(queue.perSlice(rows - row, rowWork, 1), Math.max(1, LONGEST_COPY / cols));
            long items = (long) height * queue.shape.runs(cols);
            queue.launch(
                    Routine.COPY_BLOCK,
                    items,
                    1,
                    rowWork * height,
                    height,
                    cols,
                    clears,
                    from.at(row, 0),
                    to.at(row, 0));
        }
    }
}
