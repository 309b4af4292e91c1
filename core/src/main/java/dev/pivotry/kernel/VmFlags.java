package dev.pivotry.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Reads HotSpot's flags. */
public final class VmFlags {
    private VmFlags() {}

    /** Returns a flag's value; nothing on another JVM, or on a runtime without {@code jdk.management}. */
    public static Optional<String> get(String name) {
        try {
            return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
                    .map(bean -> bean.getVMOption(name).getValue());
        } catch (IllegalArgumentException | SecurityException | LinkageError unknown) {
            return Optional.empty();
        }
    }
}
