package dev.pivotry.bench.report;

import dev.pivotry.bench.runner.Result;
import dev.pivotry.bench.suite.Instance;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** What a table of integer programs adds: the solutions and bounds at the limit, and times where both have finished. */
final class SearchTable {
    private SearchTable() {}

    static String of(Scores scores, List<Instance> instances, List<String> own, List<String> peers) {
        StringBuilder out = new StringBuilder();
        List<Instance> feasible =
                instances.stream().filter(i -> !i.status().equals("infeasible")).toList();
        Stream<String> against = peers.stream().map(peer -> "Time against " + peer + ", where both finish");
        SuiteTable.header(
                out,
                Stream.concat(Stream.of("Solver", "With a solution", "False bounds"), against)
                        .toList());
        for (String solver : own) {
            long found = count(scores, feasible, solver, (instance, run) -> Double.isFinite(run.objective()));
            long wrong = count(scores, feasible, solver, (instance, run) -> run.cutsOff(instance));
            Stream<String> ratios = peers.stream().map(peer -> ratio(scores, instances, solver, peer));
            SuiteTable.line(
                    out,
                    Stream.concat(Stream.of(solver, found + " of " + feasible.size(), "" + wrong), ratios)
                            .toList());
        }
        return out.toString();
    }

    private static long count(
            Scores scores, List<Instance> instances, String solver, BiPredicate<Instance, Result> test) {
        return instances.stream()
                .filter(i -> scores.results()
                        .get(i, solver)
                        .filter(run -> test.test(i, run))
                        .isPresent())
                .count();
    }

    private static String ratio(Scores scores, List<Instance> instances, String solver, String peer) {
        List<Instance> both = instances.stream()
                .filter(i -> scores.right(i, solver).isPresent()
                        && scores.right(i, peer).isPresent())
                .toList();
        return SuiteTable.digits(scores.mean(both, solver) / scores.mean(both, peer)) + " on " + both.size();
    }
}
