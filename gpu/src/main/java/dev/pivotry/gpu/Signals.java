package dev.pivotry.gpu;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lwjgl.BufferUtils;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;
import org.lwjgl.system.SharedLibrary;

/**
 * Gives the JVM its signal handlers back after a call into a driver.
 *
 * <p>A driver that compiles with LLVM, as PoCL does, installs one-shot handlers of its own when it starts or first
 * builds. The JVM takes SIGSEGV as a matter of routine, and two at once would then end the process without a word. LLVM
 * installs its handlers only once, so putting the old ones back lasts.
 */
final class Signals {
    private static final int COUNT = 32;

    /** More than any platform's {@code struct sigaction}, which starts with the handler's address. */
    private static final int ACTION_BYTES = 256;

    /** The address of the C library's {@code sigaction}, or zero where there is none. */
    private static final long SIGACTION = find();

    private Signals() {}

    private static long find() {
        if (Platform.get() == Platform.WINDOWS) return 0;
        for (String name : List.of("libc.so.6", "libc.so", "libSystem.dylib")) {
            // The JVM keeps the library loaded, so the address outlives this handle.
            try (SharedLibrary libc = APIUtil.apiCreateLibrary(name)) {
                return libc.getFunctionAddress("sigaction");
            } catch (UnsatisfiedLinkError absent) {
                // The next name may do.
            }
        }
        return 0;
    }

    /** Runs a call, and restores each handler that it changed. */
    static synchronized <T> T keptAround(Supplier<T> call) {
        if (SIGACTION == 0) return call.get();
        List<ByteBuffer> before =
                IntStream.range(0, COUNT).mapToObj(Signals::action).toList();
        try {
            return call.get();
        } finally {
            for (int signal = 1; signal < COUNT; signal++) {
                if (handler(signal) == before.get(signal).getLong(0)) continue;
                JNI.invokePPI(signal, MemoryUtil.memAddress(before.get(signal)), MemoryUtil.NULL, SIGACTION);
            }
            Reference.reachabilityFence(before);
        }
    }

    /** Returns the address of a signal's handler. */
    static long handler(int signal) {
        return action(signal).getLong(0);
    }

    private static ByteBuffer action(int signal) {
        ByteBuffer action = BufferUtils.createByteBuffer(ACTION_BYTES);
        JNI.invokePPI(signal, MemoryUtil.NULL, MemoryUtil.memAddress(action), SIGACTION);
        return action;
    }
}
