package dev.pivotry.bench.report;

import dev.pivotry.bench.solver.Contestant;
import dev.pivotry.bench.suite.Instance;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a suite's results as Markdown tables. */
public final class SuiteTable {
    private SuiteTable() {}

    /** Returns the table of runs, and that of each of Pivotry's settings against the fastest peer. */
    public static String of(Scores scores, List<Instance> instances, List<String> solvers) {
        List<String> own = solvers.stream().filter(s -> !Contestant.isPeer(s)).toList();
        StringBuilder out = new StringBuilder();
        header(out, Stream.concat(Stream.of("Seconds"), solvers.stream()).toList());
        for (Instance instance : instances) {
            line(
                    out,
                    Stream.concat(Stream.of(instance.name()), solvers.stream().map(s -> cell(scores, instance, s)))
                            .toList());
        }
        out.append('\n');
        header(
                out,
                Stream.concat(Stream.of("Times as fast as the fastest peer"), own.stream())
                        .toList());
        Map<String, List<Instance>> groups = instances.stream()
                .collect(Collectors.groupingBy(Instance::group, LinkedHashMap::new, Collectors.toList()));
        if (groups.size() > 1) groups.put("all", instances);
        groups.forEach((group, members) -> {
            double peer = scores.mean(members, Scores.FASTEST_PEER);
            line(
                    out,
                    Stream.concat(Stream.of(group), own.stream().map(s -> digits(peer / scores.mean(members, s))))
                            .toList());
        });
        return out.toString();
    }

    private static String cell(Scores scores, Instance instance, String solver) {
        return scores.results()
                .get(instance, solver)
                .map(run -> {
                    if (run.status().equals("stopped")) return "> " + digits(run.seconds());
                    if (!run.answered()) return run.status();
                    if (!scores.results().isRight(instance, run)) return "wrong";
                    return digits(run.seconds()) + (run.isPeer() ? "" : " (cold " + digits(run.coldSeconds()) + ")");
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
