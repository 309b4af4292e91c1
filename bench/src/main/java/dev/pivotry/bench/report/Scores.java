package dev.pivotry.bench.report;

import dev.pivotry.bench.runner.Result;
import dev.pivotry.bench.runner.Results;
import dev.pivotry.bench.suite.Instance;
import java.util.List;
import java.util.Optional;

/** Turns saved runs into the times that count: a wrong or unfinished run counts as the time limit. */
public record Scores(Results results, double limit) {
    /** The name that stands for the best peer on each instance. */
    public static final String FASTEST_PEER = "fastest peer";

    /** Added to each time before a geometric mean, so that trivial instances do not dominate it. */
    private static final double SHIFT = 0.01;

    /** Returns the time that counts. */
    public double seconds(Instance instance, String solver) {
        Optional<Result> result =
                solver.equals(FASTEST_PEER) ? results.fastestPeer(instance) : results.get(instance, solver);
        return result.filter(run -> results.isRight(instance, run))
                .map(Result::seconds)
                .orElse(limit);
    }

    /** Returns the shifted geometric mean. */
    public double mean(List<Instance> instances, String solver) {
        double logs = instances.stream()
                .mapToDouble(i -> Math.log(seconds(i, solver) + SHIFT))
                .average()
                .orElse(Double.NaN);
        return Math.exp(logs) - SHIFT;
    }
}
