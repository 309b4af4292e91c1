package dev.pivotry.bench;

import dev.pivotry.bench.report.PerformanceProfile;
import dev.pivotry.bench.report.Scores;
import dev.pivotry.bench.report.SuiteTable;
import dev.pivotry.bench.runner.Machine;
import dev.pivotry.bench.runner.Results;
import dev.pivotry.bench.runner.Runner;
import dev.pivotry.bench.solver.Contestant;
import dev.pivotry.bench.suite.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags of a suite of models, and the run that they describe. */
final class SuiteFlags {
    @Option(names = "--solvers", split = ",", description = "Peers by name, and Pivotry as METHOD/BACKEND.")
    List<String> solvers;

    @Option(names = "--only", description = "Runs only the instances whose name holds this regular expression.")
    String only = "";

    @Option(names = "--threads", description = "The threads of every solver.")
    int threads = 1;

    @Option(names = "--limit", description = "The seconds that one solve may take.")
    double limit = 120;

    @Option(names = "--again", description = "Measures Pivotry anew, and keeps the peers' saved results.")
    boolean again;

    @Option(
            names = "--one-jvm",
            description = "Warms each JVM solver once for the suite, and so measures no cold times.")
    boolean oneJvm;

    @Option(names = "--report-only", description = "Runs nothing, and reports what is saved.")
    boolean reportOnly;

    @Option(names = "--results", description = "The folder that keeps results, tables and plots for each machine.")
    Path results = Path.of("bench-results");

    SuiteFlags() {
        this(Stream.concat(Stream.of("auto/simd"), Contestant.PEERS.stream()).toList());
    }

    SuiteFlags(List<String> solvers) {
        this.solvers = solvers;
    }

    /** Runs what is missing, writes the table and the plot, and returns 1 if an answer of Pivotry's was wrong. */
    int run(String suite, List<Instance> all, boolean stopSlowPeers) throws IOException, InterruptedException {
        List<Instance> instances =
                all.stream().filter(i -> i.name().matches(".*(" + only + ").*")).toList();
        Path folder = Files.createDirectories(results.resolve(Machine.folderName()));
        Results saved = new Results(folder.resolve(suite + ".csv"), threads);
        if (!reportOnly) new Runner(saved, limit, again, oneJvm).run(instances, solvers, stopSlowPeers);
        Scores scores = new Scores(saved, limit);
        String title = suite + ", " + threads + (threads == 1 ? " thread" : " threads");
        String table = title + "; " + Machine.describe() + "\n\n" + SuiteTable.of(scores, instances, solvers);
        System.out.print(table);
        Files.writeString(folder.resolve(suite + "-" + threads + ".md"), table);
        PerformanceProfile.write(scores, instances, solvers, title, folder.resolve(suite + "-" + threads + ".png"));
        boolean wrong = instances.stream()
                .anyMatch(instance -> solvers.stream()
                        .flatMap(solver -> saved.get(instance, solver).stream())
                        .anyMatch(run -> !run.isPeer()
                                && (run.answered() && !saved.isRight(instance, run) || run.cutsOff(instance))));
        return wrong ? 1 : 0;
    }
}
