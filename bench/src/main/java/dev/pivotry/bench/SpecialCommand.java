package dev.pivotry.bench;

import dev.pivotry.bench.report.SuiteTable;
import dev.pivotry.bench.runner.Fork;
import dev.pivotry.bench.runner.Machine;
import dev.pivotry.bench.suite.Instance;
import dev.pivotry.bench.suite.PublicSet;
import dev.pivotry.combinatorial.SearchResult;
import dev.pivotry.combinatorial.SetCover;
import dev.pivotry.combinatorial.TravellingSalesman;
import dev.pivotry.dp.Knapsack;
import dev.pivotry.dp.Loading;
import dev.pivotry.model.Options;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves each file once, in a new JVM with a small heap, so its times include compiling. */
@Command(name = "special", description = "Solves a public set of tours, covers or knapsacks.")
final class SpecialCommand implements Callable<Integer> {
    private static final String ANSWER = "answer ";

    enum Kind {
        TOUR,
        COVER,
        KNAPSACK
    }

    @Parameters(index = "0", paramLabel = "KIND", description = "One of ${COMPLETION-CANDIDATES}.")
    Kind kind = Kind.TOUR;

    @Parameters(index = "1", paramLabel = "FOLDER", description = "The files, with their reference.tsv.")
    Path folder = Path.of("");

    @Option(names = "--limit", description = "The seconds that one solve may take.")
    double limit = 60;

    @Option(names = "--heap", description = "The heap of each JVM.")
    String heap = "256m";

    @Override
    public Integer call() throws IOException {
        StringBuilder out = new StringBuilder(Machine.describe() + "\n\n");
        SuiteTable.header(out, List.of("File", "Status", "Objective", "Bound", "Reference", "Seconds"));
        boolean wrong = false;
        for (Instance instance : PublicSet.read(folder)) {
            Process process = Fork.of(
                            "-Xmx" + heap,
                            SpecialCommand.class.getName(),
                            kind.name(),
                            "" + limit,
                            instance.file().toString())
                    .start();
            List<String> answers = process.inputReader(StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(ANSWER))
                    .toList();
            String[] f = (answers.isEmpty() ? ANSWER + "crashed NaN NaN NaN" : answers.get(0)).split(" ");
            double side = (Double.parseDouble(f[2]) - instance.objective())
                    * (Double.parseDouble(f[3]) - instance.objective());
            // The reference must lie between the objective and the bound.
            wrong |= answers.isEmpty() || side > Math.pow(instance.tolerance() * instance.objective(), 2);
            SuiteTable.line(
                    out,
                    List.of(
                            instance.name(),
                            f[1],
                            f[2],
                            f[3],
                            "" + instance.objective(),
                            SuiteTable.digits(Double.parseDouble(f[4]))));
        }
        System.out.print(out);
        return wrong ? 1 : 0;
    }

    /** Takes the kind, the limit and the file. */
    public static void main(String[] args) {
        Duration limit = Duration.ofMillis((long) (1000 * Double.parseDouble(args[1])));
        Options options = Options.defaults().withThreads(1).withGap(0).withTimeLimit(limit);
        Path file = Path.of(args[2]);
        Kind kind = Kind.valueOf(args[0]);
        if (kind == Kind.KNAPSACK) {
            Loading loading = Knapsack.read(file).solve(options);
            print(loading.status(), loading.objective(), loading.bound(), loading.time());
            return;
        }
        SearchResult result = kind == Kind.TOUR
                ? TravellingSalesman.read(file).solve(options)
                : SetCover.read(file).solve(options);
        print(result.status(), result.objective(), result.bound(), result.time());
    }

    private static void print(Status status, double objective, double bound, Duration time) {
        System.out.println(ANSWER + status.label() + " " + objective + " " + bound + " " + time.toNanos() / 1e9);
    }
}
