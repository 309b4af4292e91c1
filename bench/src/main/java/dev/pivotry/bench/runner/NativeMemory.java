package dev.pivotry.bench.runner;

import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/** What HotSpot has committed outside the heap, as -XX:NativeMemoryTracking=summary counts it. */
public final class NativeMemory {
    private static final Pattern CATEGORY = Pattern.compile("(?m)^- *(.+?) \\(reserved=\\d+KB, committed=(\\d+)KB");

    /** The heap, and the JIT compiler's output and scratch, which grow for as long as methods turn hot. */
    private static final Set<String> LEFT_OUT = Set.of("Java Heap", "Code", "Compiler", "Arena Chunk");

    private NativeMemory() {}

    /** Returns the megabytes that are not the compiler's; NaN if the JVM does not count them. */
    public static double besideCompiler() {
        return CATEGORY.matcher(summary())
                .results()
                .filter(category -> !LEFT_OUT.contains(category.group(1)))
                .mapToDouble(NativeMemory::megabytes)
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }

    private static double megabytes(MatchResult category) {
        return Long.parseLong(category.group(2)) * 1024 / 1e6;
    }

    private static String summary() {
        try {
            return String.valueOf(ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "vmNativeMemory",
                            new Object[] {new String[] {"summary"}},
                            new String[] {String[].class.getName()}));
        } catch (JMException notHotSpot) {
            return "";
        }
    }
}
