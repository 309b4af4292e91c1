package dev.pivotry.bench.runner;

import dev.pivotry.bench.solver.Contestant;
import dev.pivotry.bench.suite.Instance;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Runs the solvers on the instances, skipping what is already saved. */
public record Runner(Results results, double limit, boolean again) {
    /** A peer may be stopped once it is this many times as slow as the fastest one. */
    private static final double PEER_CUTOFF = 2;

    /** Below this many seconds no peer is stopped: waiting costs nothing. */
    private static final double PATIENCE = 1;

    /** Runs what is missing; with {@code again}, Pivotry's saved runs are measured anew and the peers' kept. */
    public void run(List<Instance> instances, List<String> solvers, boolean stopSlowPeers)
            throws IOException, InterruptedException {
        for (Instance instance : instances) {
            for (String solver : solvers) {
                boolean peer = Contestant.isPeer(solver);
                if (results.get(instance, solver).isPresent() && (peer || !again)) continue;
                double cutoff = results.fastestPeer(instance)
                        .filter(fastest -> peer && stopSlowPeers)
                        .map(fastest -> Math.max(PATIENCE, PEER_CUTOFF * fastest.seconds()))
                        .orElse(limit);
                Result result = Trial.run(instance, solver, results.threads(), Math.min(limit, cutoff));
                results.add(result);
                System.err.printf(
                        Locale.ROOT,
                        "%-26s %-15s %-10s %9.3f s  %s%n",
                        instance.name(),
                        solver,
                        result.status(),
                        result.seconds(),
                        result.objective());
            }
        }
    }
}
