package dev.pivotry.gpu;

import dev.pivotry.kernel.DeviceFailure;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.opencl.CL;
import org.lwjgl.opencl.CL10;
import org.lwjgl.opencl.KHRICD;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.Library;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Platform;
import org.lwjgl.system.SharedLibrary;

/** Loads the system's OpenCL library, and lists the devices of its drivers. */
final class Driver {
    private static final String REMEDY =
            "; install your GPU vendor's OpenCL driver, or PoCL (pocl-opencl-icd) to run on the processor";
    private static final Codes CODES = new Codes("the OpenCL driver");

    private Driver() {}

    /** Returns at least one device. A driver that fails does not hide the others. */
    static synchronized List<Hardware> hardware() {
        load();
        return Signals.keptAround(Driver::devices);
    }

    private static List<Hardware> devices() {
        List<Long> platforms = handles("clGetPlatformIDs", KHRICD.CL_PLATFORM_NOT_FOUND_KHR, CL10::clGetPlatformIDs);
        if (platforms.isEmpty()) throw new DeviceFailure("no OpenCL driver is installed" + REMEDY);
        List<Hardware> found = new ArrayList<>();
        String whyNone = "the OpenCL drivers list no device";
        for (long platform : platforms) {
            try {
                List<Long> devices = handles(
                        "clGetDeviceIDs",
                        CL10.CL_DEVICE_NOT_FOUND,
                        (ids, count) -> CL10.clGetDeviceIDs(platform, 0xFFFF_FFFFL, ids, count));
                for (long device : devices) found.add(Hardware.describe(found.size(), platform, device, CODES));
            } catch (DeviceFailure failure) {
                whyNone = failure.getMessage();
            }
        }
        if (found.isEmpty()) throw new DeviceFailure(whyNone + REMEDY);
        return List.copyOf(found);
    }

    private static void load() {
        // LWJGL's default goes through sun.misc.Unsafe, which newer JDKs warn about.
        if (Runtime.version().feature() >= 25 && Configuration.MEMORY_BACKEND.get() == null) {
            Configuration.MEMORY_BACKEND.set("ffm");
        }
        Library.initialize();
        // Left to itself, LWJGL looks only for libOpenCL.so, which comes with the headers and not with a driver.
        Configuration.OPENCL_EXPLICIT_INIT.set(true);
        if (isLoaded()) return;
        List<String> names = libraryNames();
        for (String name : names) {
            // Where LWJGL finds no library it prints advice, so the library is first opened without its search.
            try (SharedLibrary library = APIUtil.apiCreateLibrary(name)) {
                CL.create(library.getName());
                return;
            } catch (UnsatisfiedLinkError | IllegalStateException unusable) {
                // The next name may do.
            }
        }
        throw new DeviceFailure("no OpenCL library was found as " + String.join(" or ", names) + REMEDY);
    }

    /** The application may use LWJGL's OpenCL too. */
    private static boolean isLoaded() {
        try {
            return CL.getFunctionProvider() != null;
        } catch (IllegalStateException notYet) {
            return false;
        }
    }

    private static List<String> libraryNames() {
        String stated = Configuration.OPENCL_LIBRARY_NAME.get();
        if (stated != null) return List.of(stated);
        return switch (Platform.get()) {
            case WINDOWS -> List.of("OpenCL.dll");
            case MACOSX -> List.of("/System/Library/Frameworks/OpenCL.framework");
            default -> List.of("libOpenCL.so.1", "libOpenCL.so");
        };
    }

    private static List<Long> handles(
            String call, int none, ToIntBiFunction<@Nullable PointerBuffer, IntBuffer> listing) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer count = stack.callocInt(1);
            int code = listing.applyAsInt(null, count);
            if (code != none) CODES.check(call, code);
            if (code == none || count.get(0) == 0) return List.of();
            PointerBuffer handles = stack.callocPointer(count.get(0));
            CODES.check(call, listing.applyAsInt(handles, count));
            List<Long> list = new ArrayList<>();
            while (handles.hasRemaining()) list.add(handles.get());
            return list;
        }
    }
}
