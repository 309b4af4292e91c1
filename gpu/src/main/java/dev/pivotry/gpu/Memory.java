package dev.pivotry.gpu;

import dev.pivotry.gpu.DeviceBlock.Buffer;
import dev.pivotry.kernel.Device;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.lwjgl.opencl.CL10;

/** One solve's buffers on the device: its matrices, held to the device's limits, and scratch space that grows. */
final class Memory {
    /** Rows of this length or more are padded, which then adds at most an eighth. */
    private static final int PADDED_FROM = 256;

    /** The entries in 128 bytes, the unit of a coalesced access. */
    private static final int LINE = 16;

    /** The uses of scratch space that may be needed at the same time. */
    enum Scratch {
        TRANSFER,
        PER_ROW,
        PER_COLUMN,
        RESULT,
        WORK
    }

    private final Queue queue;
    private final Device device;
    private final boolean pads;
    private final Set<Buffer> matrices = new HashSet<>();
    private final Map<Scratch, Buffer> scratch = new EnumMap<>(Scratch.class);
    private long used;

    /** Padding is not counted, so it is for a device whose limit leaves room for it. */
    Memory(Queue queue, Device device, boolean pads) {
        this.queue = queue;
        this.device = device;
        this.pads = pads;
        queue.onClose("clReleaseMemObject", this::releaseAll);
    }

    /** Allocates a matrix whose entries are undefined. */
    DeviceBlock allocate(int rows, int cols) {
        long room = Math.min(device.largestAllocation(), device.memory() - used);
        if ((long) rows * cols > room / Double.BYTES) {
            throw queue.failure(
                    "a matrix of " + rows + " x " + cols + " does not fit the " + room + " bytes that are left for it");
        }
        // An odd number of whole lines keeps rows aligned, and spreads a column over the memory channels.
        long padded = (((long) cols + LINE - 1) / LINE | 1) * LINE;
        boolean pad = pads
                && cols >= PADDED_FROM
                && padded <= Integer.MAX_VALUE
                && rows * padded <= device.largestAllocation() / Double.BYTES;
        int stride = pad ? (int) padded : cols;
        Buffer buffer = new Buffer(create((long) rows * stride), rows, cols);
        matrices.add(buffer);
        used += buffer.bytes();
        return new DeviceBlock(buffer, stride, 0, 0);
    }

    void release(DeviceBlock matrix) {
        if (!matrices.remove(matrix.buffer())) return;
        used -= matrix.buffer().bytes();
        queue.checkRelease("clReleaseMemObject", free(matrix.buffer()));
    }

    /** Returns scratch space for rows x cols without gaps. It is valid until the next call for the same use. */
    DeviceBlock scratch(Scratch use, int rows, int cols) {
        Buffer buffer = scratch.get(use);
        if (buffer == null || (long) buffer.rows * buffer.cols < (long) rows * cols) {
            if (buffer != null) queue.check("clReleaseMemObject", free(buffer));
            scratch.remove(use);
            buffer = new Buffer(create((long) rows * cols), rows, cols);
            scratch.put(use, buffer);
        }
        return new DeviceBlock(buffer, cols, 0, 0);
    }

    private long create(long entries) {
        long bytes = Double.BYTES * Math.max(1, entries);
        return queue.create(
                "clCreateBuffer", code -> CL10.clCreateBuffer(queue.context, CL10.CL_MEM_READ_WRITE, bytes, code));
    }

    /** OpenCL keeps a buffer until the commands that use it have run. */
    private static int free(Buffer buffer) {
        long handle = buffer.handle;
        buffer.handle = 0;
        return handle == 0 ? CL10.CL_SUCCESS : CL10.clReleaseMemObject(handle);
    }

    /** Returns the code of a call that failed, which is negative, or else success. */
    private int releaseAll() {
        matrices.addAll(scratch.values());
        int code = CL10.CL_SUCCESS;
        for (Buffer buffer : matrices) code = Math.min(code, free(buffer));
        matrices.clear();
        scratch.clear();
        return code;
    }
}
