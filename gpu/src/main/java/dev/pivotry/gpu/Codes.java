package dev.pivotry.gpu;

import dev.pivotry.kernel.DeviceFailure;
import java.nio.IntBuffer;
import java.util.function.ToLongFunction;
import org.lwjgl.opencl.CL10;
import org.lwjgl.system.MemoryStack;

/**
 * Checks OpenCL's return codes.
 *
 * @param subject what an error message begins with
 */
record Codes(String subject) {
    /** Throws unless a call succeeded. */
    void check(String call, int code) {
        if (code != CL10.CL_SUCCESS) throw failure(call + " returned " + code + meaning(code));
    }

    /** Makes a call that returns a handle and stores its code. */
    long create(String call, ToLongFunction<IntBuffer> creation) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer code = stack.callocInt(1);
            long handle = creation.applyAsLong(code);
            check(call, code.get(0));
            return handle;
        }
    }

    DeviceFailure failure(String cause) {
        return new DeviceFailure(subject + " failed: " + cause);
    }

    private static String meaning(int code) {
        return switch (code) {
            case CL10.CL_DEVICE_NOT_AVAILABLE -> " (the device is not available)";
            case CL10.CL_COMPILER_NOT_AVAILABLE -> " (the driver has no compiler)";
            case CL10.CL_MEM_OBJECT_ALLOCATION_FAILURE -> " (the device is out of memory)";
            case CL10.CL_OUT_OF_RESOURCES -> " (the device is out of resources)";
            case CL10.CL_OUT_OF_HOST_MEMORY -> " (the driver is out of host memory)";
            case CL10.CL_INVALID_COMMAND_QUEUE -> " (the queue was lost)";
            default -> "";
        };
    }
}
