package dev.pivotry.gpu;

import dev.pivotry.kernel.Device;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opencl.CL10;
import org.lwjgl.opencl.CL11;

/**
 * A device's handles and the limits that shape its kernels.
 *
 * @param groupItems the most work-items in a group
 * @param localBytes the local memory of a group
 * @param vectorWidth the doubles in one of its vector registers
 */
record Hardware(
        Device device,
        long platform,
        long handle,
        int computeUnits,
        long groupItems,
        long localBytes,
        int vectorWidth) {
    /** Matrices leave one part in this many of the memory to padding, scratch space and the driver. */
    private static final int RESERVE = 8;

    static Hardware describe(int number, long platform, long handle, Codes codes) {
        Info vendor = new Info(
                codes, "clGetPlatformInfo", (name, value, size) -> CL10.clGetPlatformInfo(platform, name, value, size));
        Info info = new Info(
                codes, "clGetDeviceInfo", (name, value, size) -> CL10.clGetDeviceInfo(handle, name, value, size));
        String obstacle = obstacle(
                info.text(CL10.CL_DEVICE_VERSION),
                info.text(CL10.CL_DEVICE_EXTENSIONS),
                info.number(CL10.CL_DEVICE_AVAILABLE) != 0 && info.number(CL10.CL_DEVICE_COMPILER_AVAILABLE) != 0,
                info.number(CL10.CL_DEVICE_ENDIAN_LITTLE) != 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        Device.Type type = Device.Type.GPU;
        if ((info.number(CL10.CL_DEVICE_TYPE) & CL10.CL_DEVICE_TYPE_CPU) != 0) {
            type = Device.Type.PROCESSOR;
        } else if (obstacle == null && info.number(CL11.CL_DEVICE_HOST_UNIFIED_MEMORY) != 0) {
            type = Device.Type.INTEGRATED_GPU;
        }
        long memory = info.number(CL10.CL_DEVICE_GLOBAL_MEM_SIZE) / RESERVE * (RESERVE - 1);
        Device device = new Device(
                number,
                info.text(CL10.CL_DEVICE_NAME),
                vendor.text(CL10.CL_PLATFORM_NAME) + " " + info.text(CL10.CL_DRIVER_VERSION),
                type,
                memory,
                Math.min(memory, info.number(CL10.CL_DEVICE_MAX_MEM_ALLOC_SIZE)),
                obstacle);
        return new Hardware(
                device,
                platform,
                handle,
                (int) info.number(CL10.CL_DEVICE_MAX_COMPUTE_UNITS),
                info.number(CL10.CL_DEVICE_MAX_WORK_GROUP_SIZE),
                info.number(CL10.CL_DEVICE_LOCAL_MEM_SIZE),
                obstacle == null ? (int) info.number(CL11.CL_DEVICE_NATIVE_VECTOR_WIDTH_DOUBLE) : 1);
    }

    /** Returns why a device with these properties cannot run the kernels, or null. */
    static @Nullable String obstacle(String version, String extensions, boolean compiles, ByteOrder order) {
        if (!List.of(extensions.split(" ")).contains("cl_khr_fp64")) return "it has no double precision";
        if (version.matches("OpenCL 1\\.[01]( .*)?")) return "its driver is older than OpenCL 1.2";
        if (!compiles) return "it is not available, or its driver has no compiler";
        return order == ByteOrder.nativeOrder() ? null : "its byte order differs from the host's";
    }
}
