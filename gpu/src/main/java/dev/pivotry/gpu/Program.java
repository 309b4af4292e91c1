package dev.pivotry.gpu;

import dev.pivotry.kernel.CacheFile;
import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.DeviceFailure;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.opencl.CL10;
import org.lwjgl.opencl.CL12;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** A context on one device, and the kernels built for it. Solves may use it side by side. */
final class Program implements AutoCloseable {
    private static final int LONGEST_LOG = 400;

    final long device;
    final long context;
    final long handle;
    final Shape shape;

    private final Codes codes;
    private final Holdings holdings;
    private volatile boolean spoiled;

    private record Built(long handle, Shape shape) {}

    /** Builds the first of the shapes that the device can run, on so many of its compute units. */
    Program(Hardware hardware, int units, List<Shape> shapes, @Nullable Path cache) {
        codes = new Codes("OpenCL " + hardware.device().label());
        holdings = new Holdings(codes);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            device = units < hardware.computeUnits() ? part(hardware.handle(), units) : hardware.handle();
            PointerBuffer properties = stack.pointers(CL10.CL_CONTEXT_PLATFORM, hardware.platform(), 0);
            context = codes.create("clCreateContext", code -> CL10.clCreateContext(properties, device, null, 0, code));
            holdings.add("clReleaseContext", () -> CL10.clReleaseContext(context));
            Built built = buildFirst(hardware.device(), shapes, cache);
            handle = built.handle();
            shape = built.shape();
            holdings.add("clReleaseProgram", () -> CL10.clReleaseProgram(handle));
        } catch (RuntimeException failure) {
            throw holdings.abandon(failure);
        }
    }

    /** Returns a device of fewer cores; or the whole one, if its driver cannot divide it. */
    private long part(long whole, int units) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer counts = stack.pointers(CL12.CL_DEVICE_PARTITION_BY_COUNTS, units, 0, 0);
            PointerBuffer made = stack.callocPointer(1);
            if (CL12.clCreateSubDevices(whole, counts, made, stack.callocInt(1)) != CL10.CL_SUCCESS) return whole;
            long part = made.get(0);
            holdings.add("clReleaseDevice", () -> CL12.clReleaseDevice(part));
            return part;
        }
    }

    private Built buildFirst(Device described, List<Shape> shapes, @Nullable Path cache) {
        String source = Routine.source();
        DeviceFailure last = codes.failure("its work-groups or its local memory are too small for the kernels");
        for (Shape candidate : shapes) {
            String key = String.join("\n", described.name(), described.driver(), candidate.options(), source);
            Optional<CacheFile> file = Optional.ofNullable(cache).map(folder -> new CacheFile(folder, "program", key));
            Optional<Built> kept = file.flatMap(CacheFile::read).flatMap(binary -> restore(binary, candidate));
            if (kept.isPresent()) return kept.get();
            try {
                long program = codes.create(
                        "clCreateProgramWithSource", code -> CL10.clCreateProgramWithSource(context, source, code));
                Built built = build(program, candidate);
                file.ifPresent(entry -> binary(program).ifPresent(entry::write));
                return built;
            } catch (DeviceFailure failure) {
                last = failure;
            }
        }
        throw last;
    }

    /** Returns nothing if the driver no longer takes the binary. */
    private Optional<Built> restore(byte[] binary, Shape candidate) {
        ByteBuffer bytes = MemoryUtil.memAlloc(binary.length).put(binary).flip();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            long program = codes.create(
                    "clCreateProgramWithBinary",
                    code -> CL10.clCreateProgramWithBinary(context, stack.pointers(device), bytes, null, code));
            return Optional.of(build(program, candidate));
        } catch (DeviceFailure refused) {
            return Optional.empty();
        } finally {
            MemoryUtil.memFree(bytes);
        }
    }

    /** Builds a program, or releases it and throws. */
    private Built build(long program, Shape candidate) {
        Holdings draft = new Holdings(codes);
        draft.add("clReleaseProgram", () -> CL10.clReleaseProgram(program));
        try {
            int code = Signals.keptAround(() -> CL10.clBuildProgram(program, device, candidate.options(), null, 0));
            if (code == CL10.CL_BUILD_PROGRAM_FAILURE) throw codes.failure("the kernels do not build: " + log(program));
            codes.check("clBuildProgram", code);
            for (Routine routine : Routine.values()) requireRoom(program, routine, candidate);
            return new Built(program, candidate);
        } catch (DeviceFailure failure) {
            throw draft.abandon(failure);
        }
    }

    private String log(long program) {
        Info.Query query = (name, value, size) -> CL10.clGetProgramBuildInfo(program, device, name, value, size);
        String log = new Info(codes, "clGetProgramBuildInfo", query).text(CL10.CL_PROGRAM_BUILD_LOG);
        return log.substring(0, Math.min(log.length(), LONGEST_LOG));
    }

    /** A kernel that needs many registers may allow smaller groups than its device does. */
    private void requireRoom(long program, Routine routine, Shape candidate) {
        long kernel = codes.create("clCreateKernel", code -> CL10.clCreateKernel(program, routine.function(), code));
        try {
            Info.Query query = (name, value, size) -> CL10.clGetKernelWorkGroupInfo(kernel, device, name, value, size);
            long most = new Info(codes, "clGetKernelWorkGroupInfo", query).number(CL10.CL_KERNEL_WORK_GROUP_SIZE);
            if (most < (long) routine.across(candidate) * routine.down(candidate)) {
                throw codes.failure("its work-groups are too small for " + routine.function());
            }
        } finally {
            codes.check("clReleaseKernel", CL10.clReleaseKernel(kernel));
        }
    }

    /** Returns nothing if the driver does not hand out binaries. */
    private Optional<byte[]> binary(long program) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer size = stack.callocPointer(1);
            int code = CL10.clGetProgramInfo(program, CL10.CL_PROGRAM_BINARY_SIZES, size, null);
            if (code != CL10.CL_SUCCESS || size.get(0) == 0) return Optional.empty();
            byte[] binary = new byte[Math.toIntExact(size.get(0))];
            ByteBuffer bytes = MemoryUtil.memAlloc(binary.length);
            try {
                code = CL10.clGetProgramInfo(program, CL10.CL_PROGRAM_BINARIES, stack.pointers(bytes), null);
                bytes.get(0, binary);
                return code == CL10.CL_SUCCESS ? Optional.of(binary) : Optional.empty();
            } finally {
                MemoryUtil.memFree(bytes);
            }
        }
    }

    /** Records that a call failed, after which a context may be of no use to later solves. */
    void spoil() {
        spoiled = true;
    }

    boolean isSpoiled() {
        return spoiled;
    }

    /** Gives up the context and the program. OpenCL keeps them until the last queue and kernel on them are released. */
    @Override
    public void close() {
        holdings.release();
    }
}
