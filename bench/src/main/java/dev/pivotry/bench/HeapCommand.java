package dev.pivotry.bench;

import dev.pivotry.bench.report.SuiteTable;
import dev.pivotry.bench.runner.Machine;
import dev.pivotry.bench.runner.Result;
import dev.pivotry.bench.runner.Results;
import dev.pivotry.bench.runner.Runner;
import dev.pivotry.bench.suite.Instance;
import dev.pivotry.bench.suite.PublicSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A JVM's resident memory follows its heap's limit, not its needs. So this sets the limit, and sees what is solved. */
@Command(name = "heap", description = "Solves a public set in heaps that are a multiple of HiGHS's peak memory.")
final class HeapCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "A set on which the command set has run highs.")
    Path folder = Path.of("");

    @Option(names = "--times", description = "The heap, in times the rise of resident memory during HiGHS's solve.")
    double times = 3;

    @Option(names = "--limit", description = "The seconds that one solve may take.")
    double limit = 120;

    @Option(names = "--results", description = "The folder that keeps results for each machine.")
    Path results = Path.of("bench-results");

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path set = folder.toAbsolutePath().normalize();
        Results saved = new Results(results.resolve(Machine.folderName()).resolve(set.getFileName() + ".csv"), 1);
        StringBuilder out = new StringBuilder();
        SuiteTable.header(out, List.of("Model", "HiGHS, MB", "Heap, MB", "Pivotry"));
        for (Instance instance : PublicSet.read(set)) {
            double peak =
                    saved.get(instance, "highs").map(Result::peakMegabytes).orElse(Double.NaN);
            if (Double.isNaN(peak)) continue;
            Result run = Runner.inHeap(instance, "auto/simd", times * peak, limit);
            String verdict = run.answered() && !saved.isRight(instance, run) ? "wrong" : run.status();
            SuiteTable.line(
                    out, List.of(instance.name(), SuiteTable.digits(peak), SuiteTable.digits(times * peak), verdict));
        }
        System.out.print(out);
        return 0;
    }
}
