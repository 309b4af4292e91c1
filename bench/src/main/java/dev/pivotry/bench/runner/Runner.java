package dev.pivotry.bench.runner;

import dev.pivotry.bench.solver.Contestant;
import dev.pivotry.bench.suite.Instance;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Runs the solvers on the instances, skipping what is already saved.
 *
 * @param again whether Pivotry's saved runs are measured anew; the peers' are kept
 * @param oneJvm whether a JVM solver keeps its process from one instance to the next, and so is warmed only once
 */
public record Runner(Results results, double limit, boolean again, boolean oneJvm) {
    /** A peer may be stopped once it is this many times as slow as the fastest one. */
    private static final double PEER_CUTOFF = 2;

    /** Below this many seconds no peer is stopped: waiting costs nothing. */
    private static final double PATIENCE = 1;

    /** Runs what is missing. */
    public void run(List<Instance> instances, List<String> solvers, boolean stopSlowPeers)
            throws IOException, InterruptedException {
        Map<String, Trial> open = new HashMap<>();
        try {
            for (Instance instance : instances) {
                for (String solver : solvers) {
                    boolean peer = Contestant.isPeer(solver);
                    if (results.get(instance, solver).isPresent() && (peer || !again)) continue;
                    double cutoff = results.fastestPeer(instance)
                            .filter(fastest -> peer && stopSlowPeers)
                            .map(fastest -> Math.max(PATIENCE, PEER_CUTOFF * fastest.seconds()))
                            .orElse(limit);
                    Trial trial = open.get(solver);
                    if (trial == null) {
                        trial = new Trial(
                                solver, results.threads(), "-D" + Contestant.LIMIT + "=" + (long) (limit * 1000));
                    }
                    open.put(solver, trial);
                    record(trial.run(instance, Math.min(limit, cutoff)));
                    if (oneJvm && trial.isReady() && Contestant.named(solver, 1).needsWarming()) continue;
                    open.remove(solver);
                    trial.close();
                }
            }
        } finally {
            open.values().forEach(Trial::close);
        }
    }

    /** Reads and solves an instance once, on one thread, in a heap of this size. Nothing is saved. */
    public static Result inHeap(Instance instance, String solver, double megabytes, double limit)
            throws IOException, InterruptedException {
        String heap = "-Xmx" + (long) (megabytes * 1e6 / 1024) + "k";
        try (Trial trial = new Trial(solver, 1, heap, "-XX:+UseSerialGC", "-D" + Worker.ONCE + "=true")) {
            return trial.run(instance, limit);
        }
    }

    private void record(Result result) throws IOException {
        results.add(result);
        System.err.printf(
                Locale.ROOT,
                "%-26s %-15s %-10s %9.3f s  %s%n",
                result.instance(),
                result.solver(),
                result.status(),
                result.seconds(),
                result.objective());
    }
}
