package dev.pivotry.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pivotry.Pivotry;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Solution;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Tries the backends in a new JVM, whose flags, environment and class path a test sets. */
public final class ChildJvm {
    private ChildJvm() {}

    /** Solves a square problem of the given order, prints "listing", and then tries every backend by name. */
    public static void main(String[] args) {
        int order = Integer.parseInt(args[0]);
        Notes heard = new Notes();
        Solution solution =
                Pivotry.solve(DenseLps.boxed(order, order), Options.defaults().withListener(heard));
        System.out.println("auto: " + solution.status() + " on " + solution.backend() + ", warnings " + heard.warnings);
        System.out.println("listing " + Pivotry.backends());
        for (Backend backend : List.of(Backend.SIMD, Backend.OPENCL)) {
            try {
                Pivotry.solve(DenseLps.boxed(2, 2), Options.defaults().withBackend(backend));
            } catch (PivotryException refusal) {
                System.out.println(refusal.getMessage());
            }
        }
    }

    /** Runs {@link #main} without the class path entries that match a pattern, and returns all that it printed. */
    public static String run(int order, String without, Map<String, String> environment, String... flags)
            throws IOException, InterruptedException {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(without))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(flags));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", classPath, ChildJvm.class.getName(), Integer.toString(order)));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }
}
