package dev.pivotry.bench.report;

import dev.pivotry.bench.solver.Contestant;
import dev.pivotry.bench.suite.Instance;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a suite's results as Markdown tables. */
public final class SuiteTable {
    private SuiteTable() {}

    /** Returns the table of runs, that of Pivotry's settings against the fastest peer, and a summary. */
    public static String of(Scores scores, List<Instance> instances, List<String> solvers) {
        List<String> own = solvers.stream().filter(s -> !Contestant.isPeer(s)).toList();
        List<String> peers = solvers.stream().filter(Contestant::isPeer).toList();
        StringBuilder out = new StringBuilder();
        header(out, Stream.concat(Stream.of("Seconds"), solvers.stream()).toList());
        for (Instance instance : instances) {
            line(
                    out,
                    Stream.concat(Stream.of(instance.name()), solvers.stream().map(s -> cell(scores, instance, s)))
                            .toList());
        }
        if (!peers.isEmpty()) ratios(out, scores, instances, own, peers);
        out.append('\n');
        header(out, List.of("Solver", "Solved", "Mean, s", "Worst against the fastest peer"));
        for (String solver : solvers) line(out, summary(scores, instances, solver, peers));
        if (instances.stream().anyMatch(i -> i.kind() == Instance.Kind.INTEGER)) {
            out.append('\n').append(SearchTable.of(scores, instances, own, peers));
        }
        return out.toString();
    }

    private static void ratios(
            StringBuilder out, Scores scores, List<Instance> instances, List<String> own, List<String> peers) {
        out.append('\n');
        header(
                out,
                Stream.concat(Stream.of("Times as fast as the fastest peer"), own.stream())
                        .toList());
        Map<String, List<Instance>> groups = instances.stream()
                .collect(Collectors.groupingBy(Instance::group, LinkedHashMap::new, Collectors.toList()));
        if (groups.size() > 1) groups.put("all", instances);
        groups.forEach((group, members) -> {
            double peer = Scores.mean(members, instance -> scores.fastest(instance, peers));
            line(
                    out,
                    Stream.concat(Stream.of(group), own.stream().map(s -> digits(peer / scores.mean(members, s))))
                            .toList());
        });
    }

    private static List<String> summary(Scores scores, List<Instance> instances, String solver, List<String> peers) {
        long solved = instances.stream()
                .filter(i -> scores.right(i, solver).isPresent())
                .count();
        ToDoubleFunction<Instance> ratio = i -> scores.seconds(i, solver) / scores.fastest(i, peers);
        String worst = instances.stream()
                .filter(i -> !peers.isEmpty())
                .max(Comparator.comparingDouble(ratio))
                .map(i -> digits(ratio.applyAsDouble(i)) + " on " + i.name())
                .orElse("");
        return List.of(solver, solved + " of " + instances.size(), digits(scores.mean(instances, solver)), worst);
    }

    private static String cell(Scores scores, Instance instance, String solver) {
        return scores.results()
                .get(instance, solver)
                .map(run -> {
                    if (run.status().equals("stopped")) return "> " + digits(run.seconds());
                    if (!run.answered()) {
                        double gap = 100 * Math.abs(run.bound() / run.objective() - 1);
                        return run.status() + (Double.isNaN(gap) ? "" : " (gap " + digits(gap) + "%)");
                    }
                    if (!scores.results().isRight(instance, run)) return "wrong";
                    return digits(run.seconds())
                            + (run.isPeer() || Double.isNaN(run.coldSeconds())
                                    ? ""
                                    : " (cold " + digits(run.coldSeconds()) + ")");
                })
                .orElse("not run");
    }

    /** Returns a number to three significant digits. */
    public static String digits(double value) {
        return String.format(Locale.ROOT, value >= 1000 ? "%.0f" : "%.3g", value);
    }

    /** Appends the head of a Markdown table. */
    public static void header(StringBuilder out, List<String> titles) {
        line(out, titles);
        out.append("|---".repeat(titles.size())).append("|\n");
    }

    /** Appends a row of a Markdown table. */
    public static void line(StringBuilder out, List<String> cells) {
        out.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }
}
