package dev.pivotry.bench.report;

import dev.pivotry.bench.runner.Result;
import dev.pivotry.bench.runner.Results;
import dev.pivotry.bench.suite.Instance;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Turns saved runs into the times that count: a wrong or unfinished run counts as the time limit. */
public record Scores(Results results, double limit) {
    /** Returns the time that counts. */
    public double seconds(Instance instance, String solver) {
        return right(instance, solver).map(Result::seconds).orElse(limit);
    }

    /** Returns a solver's run if its answer was right and in time. */
    public Optional<Result> right(Instance instance, String solver) {
        return results.get(instance, solver).filter(run -> results.isRight(instance, run) && run.seconds() <= limit);
    }

    /** Returns the time of the fastest of some peers; never more than that at which one of them was stopped. */
    public double fastest(Instance instance, List<String> peers) {
        return peers.stream()
                .flatMap(peer -> results.get(instance, peer).stream())
                .filter(run -> run.status().equals("stopped") || results.isRight(instance, run))
                .mapToDouble(Result::seconds)
                .reduce(limit, Math::min);
    }

    /** Returns the shifted geometric mean of a solver's times. */
    public double mean(List<Instance> instances, String solver) {
        return mean(instances, instance -> seconds(instance, solver));
    }

    /** Returns the shifted geometric mean of some times. */
    public static double mean(List<Instance> instances, ToDoubleFunction<Instance> seconds) {
        double shift =
                instances.stream().mapToDouble(i -> i.kind().shift()).max().orElse(0);
        double logs = instances.stream()
                .mapToDouble(i -> Math.log(seconds.applyAsDouble(i) + shift))
                .average()
                .orElse(Double.NaN);
        return Math.exp(logs) - shift;
    }
}
