package dev.pivotry.bench;

import dev.pivotry.bench.kernels.DenseWorker;
import dev.pivotry.bench.report.SuiteTable;
import dev.pivotry.bench.runner.Fork;
import dev.pivotry.bench.runner.Machine;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "elimination", description = "Times GEMM, LU, Cholesky and the inverse beside OpenBLAS and EJML.")
final class EliminationCommand implements Callable<Integer> {
    @Option(names = "--libraries", description = "Backends, openblas or ejml; the first is compared with the others.")
    String libraries = "simd,openblas,ejml";

    @Option(names = "--operations")
    String operations = "gemm,lu,cholesky,inverse";

    @Option(names = "--sizes")
    String sizes = "2000,4000";

    @Option(names = "--threads")
    String threads = "1,2";

    @Option(names = "--forks", description = "Each figure is the median over this many JVMs.")
    int forks = 3;

    @Option(names = "--avx2", description = "Holds the JVM and OpenBLAS to their AVX2 code.")
    boolean avx2;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, Map<String, List<Double>>> speeds = new LinkedHashMap<>();
        for (int fork = 0; fork < forks; fork++) {
            // OpenBLAS's threaded LU overflows a Java thread's usual stack.
            ProcessBuilder builder = Fork.of(
                    "-Xss64m",
                    DenseWorker.class.getName(),
                    libraries,
                    operations.toUpperCase(Locale.ROOT),
                    sizes,
                    threads);
            // Left set by a site, these can cost OpenBLAS much of its speed.
            builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
            if (avx2) {
                builder.command().add(1, "-XX:UseAVX=2");
                builder.environment().put("OPENBLAS_CORETYPE", "Haswell");
            }
            Process process = builder.start();
            try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
                output.lines().forEach(line -> collect(line, speeds));
            }
            if (process.waitFor() != 0) throw new IOException("a fork ended with code " + process.exitValue());
        }
        System.out.print("GFLOP/s; " + Machine.describe() + (avx2 ? ", AVX2" : "") + "\n\n" + table(speeds));
        return 0;
    }

    private static void collect(String line, Map<String, Map<String, List<Double>>> speeds) {
        String[] f = line.split(" ");
        if (f[0].equals(DenseWorker.RESULT)) {
            speeds.computeIfAbsent(f[2] + " | " + f[3] + " | " + f[4], key -> new LinkedHashMap<>())
                    .computeIfAbsent(f[1], key -> new ArrayList<>())
                    .add(Double.parseDouble(f[5]));
        } else if (!f[0].equals("WARNING:")) {
            System.err.println(line);
        }
    }

    private String table(Map<String, Map<String, List<Double>>> speeds) {
        StringBuilder out = new StringBuilder();
        List<String> names = List.of(libraries.split(","));
        List<String> titles = new ArrayList<>(List.of("Operation", "n", "Threads"));
        titles.addAll(names);
        names.stream().skip(1).forEach(name -> titles.add(names.get(0) + " / " + name));
        SuiteTable.header(out, titles);
        speeds.forEach((key, byLibrary) -> {
            List<Double> medians = byLibrary.values().stream()
                    .map(runs -> runs.stream().sorted().toList().get(runs.size() / 2))
                    .toList();
            Stream<Double> ratios = medians.stream().skip(1).map(other -> medians.get(0) / other);
            Stream<String> figures = Stream.concat(medians.stream(), ratios).map(SuiteTable::digits);
            SuiteTable.line(out, Stream.concat(Stream.of(key), figures).toList());
        });
        return out.toString();
    }
}
