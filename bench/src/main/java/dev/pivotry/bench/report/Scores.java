package dev.pivotry.bench.report;

import dev.pivotry.bench.runner.Result;
import dev.pivotry.bench.runner.Results;
import dev.pivotry.bench.solver.Contestant;
import dev.pivotry.bench.suite.Instance;
import java.util.List;
import java.util.stream.Stream;

/** Turns saved runs into the times that count: a wrong or unfinished run counts as the time limit. */
public record Scores(Results results, double limit) {
    /** The name that stands for the best peer on each instance. */
    public static final String FASTEST_PEER = "fastest peer";

    /** Added to each time before a geometric mean, so that trivial instances do not dominate it. */
    private static final double SHIFT = 0.01;

    /** Returns the time that counts. The fastest peer's is never more than the time at which some peer was stopped. */
    public double seconds(Instance instance, String solver) {
        if (!solver.equals(FASTEST_PEER)) {
            return results.get(instance, solver)
                    .filter(run -> results.isRight(instance, run))
                    .map(Result::seconds)
                    .orElse(limit);
        }
        Stream<Result> stopped = Contestant.PEERS.stream()
                .flatMap(peer -> results.get(instance, peer).stream())
                .filter(run -> run.status().equals("stopped"));
        return Stream.concat(results.fastestPeer(instance).stream(), stopped)
                .mapToDouble(Result::seconds)
                .min()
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
