package dev.pivotry.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pivotry.ModelFiles;
import dev.pivotry.bench.report.SuiteTable;
import dev.pivotry.bench.runner.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole processes on this JDK. The commands take turns, so that a busy moment hits them alike. */
@Command(name = "start", description = "Times the cold command beside java -version, and its reading beside Clp.")
final class StartCommand implements Callable<Integer> {
    private static final Pattern READ = Pattern.compile("\"read\": ?([-+.0-9eE]+)");

    /** A large file takes long enough to need few runs. */
    private static final int READS = 5;

    @Option(names = "--checkout", description = "The folder that holds the launcher.")
    Path checkout = Path.of("");

    @Option(names = "--runs", description = "The runs of each command, whose median counts.")
    int runs = 21;

    @Option(names = "--read", paramLabel = "MODEL", description = "Also time the reading of this model, as plain MPS.")
    @Nullable
    Path large;

    private final String home = System.getProperty("java.home");

    private record Ended(double seconds, String output) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path mps = Files.createTempFile("pivotry-start", ".mps");
        StringBuilder out = new StringBuilder(Machine.describe() + "\n\n");
        try {
            start(mps, out);
            if (large != null) read(large, mps, out.append('\n'));
        } finally {
            Files.delete(mps);
        }
        System.out.print(out);
        return 0;
    }

    private String launcher() {
        return checkout.toAbsolutePath().resolve("pivotry").toString();
    }

    private void start(Path mps, StringBuilder out) throws IOException, InterruptedException {
        Path lp = checkout.resolve("examples/feed-mix.lp");
        ModelFiles.write(ModelFiles.read(lp), mps);
        Map<String, List<String>> commands = new LinkedHashMap<>();
        commands.put("java -version", List.of(Path.of(home, "bin", "java").toString(), "-version"));
        for (Path model : List.of(lp, mps)) {
            String name = "pivotry solve feed-mix." + (model.equals(lp) ? "lp" : "mps");
            commands.put(name, List.of(launcher(), "solve", model.toString()));
            commands.put(name + " --json", List.of(launcher(), "solve", model.toString(), "--json"));
        }
        Map<String, double[]> seconds = new LinkedHashMap<>();
        // The launcher's first run may build the jar and its archive of classes.
        for (List<String> command : commands.values()) run(command);
        for (int k = 0; k < runs; k++) {
            for (var command : commands.entrySet()) {
                seconds.computeIfAbsent(command.getKey(), name -> new double[runs])[k] =
                        run(command.getValue()).seconds;
            }
        }
        table(out, seconds);
    }

    private void read(Path model, Path mps, StringBuilder out) throws IOException, InterruptedException {
        try (var in = Files.newInputStream(model)) {
            boolean packed = model.toString().endsWith(".gz");
            Files.copy(packed ? new GZIPInputStream(in) : in, mps, StandardCopyOption.REPLACE_EXISTING);
        }
        double[][] seconds = new double[3][READS];
        for (int k = 0; k < READS; k++) {
            seconds[0][k] = run(List.of("clp", "-import", mps.toString(), "-quit")).seconds;
            Ended own = run(List.of(launcher(), "solve", mps.toString(), "--time-limit", "0", "--json", "--quiet"));
            Matcher read = READ.matcher(own.output);
            if (!read.find()) throw new IOException("pivotry did not read " + model + ": " + own.output);
            seconds[1][k] = Double.parseDouble(read.group(1));
            seconds[2][k] = own.seconds;
        }
        Map<String, double[]> named = new LinkedHashMap<>();
        named.put("clp -import " + model.getFileName() + ", whole process", seconds[0]);
        named.put("pivotry solve, seconds.read", seconds[1]);
        named.put("pivotry solve --time-limit 0, whole process", seconds[2]);
        table(out, named);
    }

    private static void table(StringBuilder out, Map<String, double[]> seconds) {
        SuiteTable.header(out, List.of("Command", "Median, s", "In times the first"));
        List<Double> medians = new ArrayList<>();
        seconds.forEach((name, times) -> {
            Arrays.sort(times);
            double median = times[times.length / 2];
            medians.add(median);
            SuiteTable.line(out, List.of(name, SuiteTable.digits(median), SuiteTable.digits(median / medians.get(0))));
        });
    }

    private Ended run(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", home);
        long start = System.nanoTime();
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        int code = process.waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (code != 0 && !command.contains("--time-limit")) throw new IOException(command + " failed: " + output);
        return new Ended(seconds, output);
    }
}
