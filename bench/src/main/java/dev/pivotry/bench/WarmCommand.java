package dev.pivotry.bench;

import dev.pivotry.Pivotry;
import dev.pivotry.Solver;
import dev.pivotry.bench.report.SuiteTable;
import dev.pivotry.bench.suite.Change;
import dev.pivotry.bench.suite.Instance;
import dev.pivotry.bench.suite.PublicSet;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Changes each solved model at random, and solves the result from the last basis and from nothing. */
@Command(name = "warm", description = "Compares warm and cold solves after each kind of change.")
final class WarmCommand implements Callable<Integer> {
    private static final Options OPTIONS = Options.defaults().withThreads(1);

    /** Two objectives agree within this share of the larger of 1 and their size. */
    private static final double AGREEMENT = 1e-7;

    @Parameters(paramLabel = "FOLDER", description = "The models, with their reference.tsv.")
    Path folder = Path.of("");

    @Option(names = "--changes", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Change> changes = List.of(Change.values());

    @Option(names = "--most-rows", description = "Leave out models with more rows.")
    int mostRows = Integer.MAX_VALUE;

    private record Pair(Change change, Solution warm, Solution cold) {
        boolean agrees() {
            if (warm.status() != cold.status()) return false;
            double allowed = AGREEMENT * Math.max(1, Math.abs(cold.objective()));
            return cold.status() != Status.OPTIMAL || Math.abs(warm.objective() - cold.objective()) <= allowed;
        }

        double iterations() {
            return warm.iterations() / Math.max(1.0, cold.iterations());
        }

        double time() {
            return (double) warm.time().toNanos() / cold.time().toNanos();
        }
    }

    @Override
    public Integer call() throws IOException {
        List<Pair> pairs = new ArrayList<>();
        for (Instance instance : PublicSet.read(folder)) {
            Problem problem = Instance.load(instance.id());
            if (problem.rows() > mostRows) continue;
            Solution first = Pivotry.solve(problem, OPTIONS);
            if (first.status() != Status.OPTIMAL) continue;
            for (Change change : changes) {
                Pair pair = measure(change, first);
                if (!pair.agrees()) {
                    System.err.println(instance.name() + ", " + change + ": " + pair.warm + " against " + pair.cold);
                }
                pairs.add(pair);
            }
        }
        System.out.print(table(pairs));
        return pairs.stream().allMatch(Pair::agrees) ? 0 : 1;
    }

    private static Pair measure(Change change, Solution first) {
        Solver solver = new Solver(OPTIONS.withBasis(first.basis().orElseThrow()));
        solver.solve(first.problem());
        Problem changed = change.apply(first, new SplittableRandom(change.ordinal()));
        return new Pair(change, solver.solve(changed), Pivotry.solve(changed, OPTIONS));
    }

    private StringBuilder table(List<Pair> pairs) {
        StringBuilder out = new StringBuilder();
        SuiteTable.header(
                out, List.of("Change", "Models", "Iterations, warm / cold: median", "90th percentile", "Time: median"));
        for (Change change : changes) {
            List<Pair> own = pairs.stream().filter(p -> p.change == change).toList();
            if (own.isEmpty()) continue;
            SuiteTable.line(
                    out,
                    List.of(
                            change.label(),
                            "" + own.size(),
                            quantile(own, Pair::iterations, 0.5),
                            quantile(own, Pair::iterations, 0.9),
                            quantile(own, Pair::time, 0.5)));
        }
        return out;
    }

    private static String quantile(List<Pair> pairs, ToDoubleFunction<Pair> figure, double share) {
        double[] sorted = pairs.stream().mapToDouble(figure).sorted().toArray();
        return SuiteTable.digits(sorted[(int) (share * sorted.length)]);
    }
}
