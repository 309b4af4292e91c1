package dev.pivotry.gpu;

import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.DeviceFailure;
import java.nio.IntBuffer;
import java.util.function.IntSupplier;
import java.util.function.ToLongFunction;
import org.lwjgl.PointerBuffer;
import org.lwjgl.opencl.CL10;
import org.lwjgl.system.MemoryStack;

/**
 * One solve's command queue and kernel objects.
 *
 * <p>Commands run while the host goes on, and cannot be called back. So callers cut long work into slices, and after a
 * slice's worth the queue waits for the device and runs the checkpoint. Work is counted in a product's multiply-adds.
 */
final class Queue implements AutoCloseable {
    /** The work of reading or writing one entry in a kernel that waits for memory. */
    static final int ENTRY = 16;

    private static final long LAUNCH = 1 << 18;
    private static final long LEAST_SLICE = 1 << 26;
    private static final long LARGEST_SLICE = 1L << 38;

    /** A slice should take between half of this and twice this. */
    private static final long SLICE_NANOS = 20_000_000;

    final Shape shape;
    final long context;
    final long handle;

    private final Program program;
    private final Codes codes;
    private final Holdings holdings;
    private final Runnable checkpoint;
    private final long[] kernels = new long[Routine.values().length];
    private long slice;
    private long spent;
    private boolean failed;

    Queue(Program program, Device device, Runnable checkpoint) {
        this.program = program;
        this.checkpoint = checkpoint;
        shape = program.shape;
        context = program.context;
        slice = device.type() == Device.Type.GPU ? 1L << 31 : 1L << 28;
        codes = new Codes("OpenCL " + device.label());
        holdings = new Holdings(codes);
        try {
            handle =
                    create("clCreateCommandQueue", code -> CL10.clCreateCommandQueue(context, program.device, 0, code));
            holdings.add("clReleaseCommandQueue", () -> CL10.clReleaseCommandQueue(handle));
            for (Routine routine : Routine.values()) {
                long kernel =
                        create("clCreateKernel", code -> CL10.clCreateKernel(program.handle, routine.function(), code));
                holdings.add("clReleaseKernel", () -> CL10.clReleaseKernel(kernel));
                kernels[routine.ordinal()] = kernel;
            }
        } catch (DeviceFailure failure) {
            throw holdings.abandon(failure);
        }
    }

    /** Opens a second queue on the same buffers, for another thread. The limits are left to this one. */
    Queue another(Device device) {
        return new Queue(program, device, () -> {});
    }

    void check(String call, int code) {
        if (code != CL10.CL_SUCCESS) fail();
        codes.check(call, code);
    }

    long create(String call, ToLongFunction<IntBuffer> creation) {
        try {
            return codes.create(call, creation);
        } catch (DeviceFailure failure) {
            fail();
            throw failure;
        }
    }

    /** Checks a call that gives something back. After a failure these fail too, and must not hide its cause. */
    void checkRelease(String call, int code) {
        if (!failed) check(call, code);
    }

    private void fail() {
        failed = true;
        program.spoil();
    }

    DeviceFailure failure(String cause) {
        return codes.failure(cause);
    }

    /** Has {@link #close()} make a call, before those that were added earlier. */
    void onClose(String call, IntSupplier release) {
        holdings.add(call, release);
    }

    /** Returns how many of {@code count} lines, each of so much work, make a slice: all, or a multiple of the grain. */
    int perSlice(int count, long work, int grain) {
        return (int) Math.min(count, Math.max(1, slice / Math.max(1, work) / grain) * grain);
    }

    /** Enqueues a kernel on at least across x down work-items. A boolean arrives as an int, a block as BLOCK. */
    void launch(Routine routine, long across, long down, long work, Object... arguments) {
        long kernel = kernels[routine.ordinal()];
        try (MemoryStack stack = MemoryStack.stackPush()) {
            bind(kernel, arguments);
            int x = routine.across(shape);
            int y = routine.down(shape);
            PointerBuffer all = stack.pointers((across + x - 1) / x * x, (down + y - 1) / y * y);
            check(
                    "clEnqueueNDRangeKernel",
                    CL10.clEnqueueNDRangeKernel(handle, kernel, 2, null, all, stack.pointers(x, y), null, null));
        }
        spend(work);
    }

    private void bind(long kernel, Object[] arguments) {
        int index = 0;
        for (Object argument : arguments) {
            if (argument instanceof DeviceBlock block) {
                check("clSetKernelArg", CL10.clSetKernelArg1p(kernel, index++, block.buffer().handle));
                check("clSetKernelArg", CL10.clSetKernelArg1l(kernel, index++, block.corner()));
                check("clSetKernelArg", CL10.clSetKernelArg1l(kernel, index++, block.stride()));
            } else if (argument instanceof Double number) {
                check("clSetKernelArg", CL10.clSetKernelArg1d(kernel, index++, number));
            } else {
                int number = argument instanceof Boolean flag ? Boolean.compare(flag, false) : (Integer) argument;
                check("clSetKernelArg", CL10.clSetKernelArg1i(kernel, index++, number));
            }
        }
    }

    /** Counts a command. After a slice's worth it waits, fits the slice to the device's speed, and may be stopped. */
    void spend(long work) {
        spent += work + LAUNCH;
        if (spent < slice / 2) return;
        spent = 0;
        long start = System.nanoTime();
        finish();
        long waited = System.nanoTime() - start;
        if (waited > 2 * SLICE_NANOS) {
            slice = Math.max(LEAST_SLICE, slice / 2);
        } else if (waited < SLICE_NANOS / 2 && work >= slice / 2) {
            slice = Math.min(LARGEST_SLICE, 2 * slice);
        }
        checkpoint.run();
    }

    void finish() {
        check("clFinish", CL10.clFinish(handle));
    }

    /** Releases everything. A failure here is thrown, unless an earlier one explains it. */
    @Override
    public void close() {
        boolean explained = failed;
        try {
            holdings.release();
        } catch (DeviceFailure failure) {
            fail();
            if (!explained) throw failure;
        }
    }
}
