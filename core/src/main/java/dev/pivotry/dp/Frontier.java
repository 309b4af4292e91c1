package dev.pivotry.dp;

import dev.pivotry.dp.DynamicProgram.Step;
import dev.pivotry.model.Sense;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Forms the part of an allocation's lattice that an optimal plan can pass through. A state is left out if another of
 * its stage has both more budget left and a larger return so far, and so is a decision that is not the best way into
 * its state.
 */
final class Frontier {
    /** Returns that differ by less than this share of their terms are left for the sweep to tell apart. */
    private static final double NEAR = 1e-9;

    private final Allocation allocation;
    private final Run run;
    private final Lattice<Double, Integer> lattice = new Lattice<>(Sense.MAXIMIZE);

    /** The first node of the newest stage, and the best return so far of each of its nodes. */
    private int first;

    private double[] returns = {0};
    private double slack;

    private Frontier(Allocation allocation, Run run) {
        this.allocation = allocation;
        this.run = run;
    }

    static Lattice<Double, Integer> of(Allocation allocation, Run run) {
        Frontier frontier = new Frontier(allocation, run);
        Lattice<Double, Integer> lattice = frontier.lattice;
        lattice.starts.set(lattice.addNode(0, allocation.starts().get(0)));
        for (int stage = 0; stage < allocation.stages(); stage++) frontier.advance(stage);
        lattice.ends.set(frontier.first, lattice.nodes());
        return lattice;
    }

    private List<Step<Double, Integer>> steps(int stage, int place) {
        run.checkpoint();
        return allocation.steps(stage, lattice.states.get(first + place));
    }

    private void advance(int stage) {
        Map<Double, Double> best = new HashMap<>();
        double largest = 0;
        for (int place = 0; place < returns.length; place++) {
            run.iterate();
            for (Step<Double, Integer> step : steps(stage, place)) {
                best.merge(step.next(), returns[place] + step.value(), Math::max);
                largest = Math.max(largest, Math.abs(step.value()));
            }
        }
        slack += NEAR * largest;
        int next = lattice.nodes();
        Map<Double, Integer> kept = new HashMap<>();
        double[] values = new double[best.size()];
        double highest = Double.NEGATIVE_INFINITY;
        double[] lefts =
                best.keySet().stream().mapToDouble(left -> left).sorted().toArray();
        for (int k = lefts.length - 1; k >= 0; k--) {
            Sweep.poll(k, run);
            double value = Objects.requireNonNull(best.get(lefts[k]));
            if (value < highest - slack) continue;
            highest = Math.max(highest, value);
            values[kept.size()] = value;
            kept.put(lefts[k], lattice.addNode(stage + 1, lefts[k]));
        }
        for (int place = 0; place < returns.length; place++) {
            for (Step<Double, Integer> step : steps(stage, place)) {
                Integer head = kept.get(step.next());
                if (head == null || returns[place] + step.value() < values[head - next] - slack) continue;
                lattice.addArc(first + place, head, step.decision(), step.value());
            }
        }
        first = next;
        returns = Arrays.copyOf(values, kept.size());
    }
}
