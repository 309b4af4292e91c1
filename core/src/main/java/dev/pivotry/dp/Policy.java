package dev.pivotry.dp;

import dev.pivotry.check.Finding;
import dev.pivotry.model.Status;
import dev.pivotry.model.Verdict;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The result of a {@link Recursion}: the table of best values and decisions, and every optimal plan. Immutable. */
public final class Policy<S, D> {
    /**
     * A line of the table. After backward recursion it has the best value from this state to an end, and every first
     * decision that attains it. After forward recursion it has the best value from a start to this state, and every
     * last decision that attains it.
     */
    public record Entry<S, D>(int stage, S state, double value, List<D> decisions) {}

    private record Solved<S, D>(Lattice<S, D> lattice, Sweep sweep) {}

    private final @Nullable Solved<S, D> solved;
    private final Optional<Plan<S, D>> best;
    private final Status status;
    private final Verdict check;
    private final long iterations;
    private final Duration time;

    Policy(Lattice<S, D> lattice, boolean backward, Run run) {
        Sweep sweep = new Sweep(lattice, backward, run);
        solved = new Solved<>(lattice, sweep);
        Plans<S, D> plans = new Plans<>(lattice, sweep);
        best = plans.hasNext() ? Optional.of(plans.next()) : Optional.empty();
        check = BellmanCheck.of(sweep, best, run);
        status = !check.passed() ? Status.IMPRECISE : best.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE;
        iterations = run.iterations();
        time = run.elapsed();
    }

    Policy(Status limit, Run run) {
        solved = null;
        best = Optional.empty();
        check = Finding.of(false, "the recursion was stopped before it had a plan");
        status = limit;
        iterations = run.iterations();
        time = run.elapsed();
    }

    /** Returns what was proved, or the limit that was met; after a limit there is no table and no plan. */
    public Status status() {
        return status;
    }

    /** Returns the optimal value, or NaN if there is no plan. */
    public double objective() {
        return best.map(Plan::value).orElse(Double.NaN);
    }

    /** Returns the first of the optimal plans, if there is one. */
    public Optional<Plan<S, D>> plan() {
        return best;
    }

    /** Returns every optimal plan, always in the same order. Each is formed only when it is asked for. */
    public Stream<Plan<S, D>> plans() {
        if (solved == null) return Stream.empty();
        Plans<S, D> plans = new Plans<>(solved.lattice(), solved.sweep());
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(plans, Spliterator.ORDERED), false);
    }

    /** Counts the optimal plans, without forming them. */
    public BigInteger count() {
        return solved == null ? BigInteger.ZERO : solved.sweep().count(null);
    }

    /** Counts the optimal plans up to a ceiling, which is faster where the full count has thousands of digits. */
    public long count(long ceiling) {
        return solved == null
                ? 0
                : solved.sweep().count(BigInteger.valueOf(ceiling)).longValue();
    }

    /** Returns the table, stage by stage. A state that has no value, such as a dead end, is left out. */
    public Stream<Entry<S, D>> table() {
        Solved<S, D> known = solved;
        return known == null
                ? Stream.empty()
                : entries(known, IntStream.range(0, known.lattice().nodes()));
    }

    /** Returns a line of the table, if it has one. This searches the stage. */
    public Optional<Entry<S, D>> entry(int stage, S state) {
        Solved<S, D> known = solved;
        if (known == null) return Optional.empty();
        Lattice<S, D> lattice = known.lattice();
        IntStream nodes = IntStream.range(firstOf(lattice, stage), firstOf(lattice, stage + 1L));
        return entries(known, nodes.filter(node -> lattice.states.get(node).equals(state)))
                .findFirst();
    }

    private static int firstOf(Lattice<?, ?> lattice, long stage) {
        int low = 0;
        int high = lattice.nodes();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (lattice.stages[middle] < stage) low = middle + 1;
            else high = middle;
        }
        return low;
    }

    private static <S, D> Stream<Entry<S, D>> entries(Solved<S, D> known, IntStream nodes) {
        Lattice<S, D> lattice = known.lattice();
        Sweep sweep = known.sweep();
        return nodes.filter(node -> Double.isFinite(sweep.costs[node])).mapToObj(node -> {
            List<D> decisions = new ArrayList<>();
            int first = sweep.adjacency.first[node];
            for (int at = sweep.nextTight(node, first); at >= 0; at = sweep.nextTight(node, at + 1)) {
                decisions.add(lattice.decisions.get(sweep.adjacency.arcs[at]));
            }
            double value = lattice.sense.sign() * sweep.costs[node] + 0.0;
            return new Entry<>(lattice.stages[node], lattice.states.get(node), value, List.copyOf(decisions));
        });
    }

    /** Returns the check of the table and the first plan. */
    public Verdict check() {
        return check;
    }

    /** Returns the number of states that were formed. */
    public long iterations() {
        return iterations;
    }

    /** Returns the wall time to the checked answer. */
    public Duration time() {
        return time;
    }
}
