package dev.pivotry.bench.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the machine, so that results from different ones are never compared. */
public final class Machine {
    private Machine() {}

    /** Returns the processor, its count and the JDK. */
    public static String describe() {
        return processor() + ", " + Runtime.getRuntime().availableProcessors() + " cores, JDK " + Runtime.version();
    }

    /** Returns the description as a folder's name. */
    public static String folderName() {
        return describe().replaceAll("[^A-Za-z0-9.]+", "-");
    }

    private static String processor() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.matches("(model name|cpu family|model)\\s*:.*"))
                    .limit(3)
                    .map(line -> line.replaceFirst("model name\\s*:", "")
                            .replaceAll("\\s*:", "")
                            .strip())
                    .collect(Collectors.joining(" "));
        } catch (IOException notLinux) {
            return System.getProperty("os.arch");
        }
    }
}
