package dev.pivotry.dp;

import dev.pivotry.model.PivotryException;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bellman's recursion on a lattice, in either direction. With every return turned into a cost,
 *
 * <pre>cost(node) = min over the node's arcs of (return(arc) + cost(far end of the arc)).</pre>
 *
 * Going backward, a node's arcs are those that leave it, the seeds (whose cost is given) are the ends, and the roots
 * (where the optimum is read) are the starts. Going forward it is the other way round.
 *
 * <p>Two sums tie if they differ by no more than the rounding error that they can hold, which is carried beside each
 * cost. So 0.1 + 0.2 ties with 0.3, and whole numbers tie only if they are equal.
 */
final class Sweep {
    private static final int POLL_MASK = (1 << 12) - 1;

    /** Whole numbers below this, and their sums, are exact. */
    private static final double EXACT_BELOW = 0x1p53;

    final Lattice<?, ?> lattice;
    final boolean backward;
    final Adjacency adjacency;
    final int[] far;
    final BitSet seeds;

    /** Infinite for a node that no plan connects with a seed. */
    final double[] costs;

    /** The arcs that attain their node's cost. */
    final BitSet tight = new BitSet();

    final int[] optimalRoots;

    private final double[] errors;
    private final double sign;

    Sweep(Lattice<?, ?> lattice, boolean backward, Run run) {
        int nodes = lattice.nodes();
        this.lattice = lattice;
        this.backward = backward;
        adjacency = new Adjacency(nodes, lattice.arcs(), backward ? lattice.tails : lattice.heads, run);
        far = backward ? lattice.heads : lattice.tails;
        seeds = backward ? lattice.ends : lattice.starts;
        sign = lattice.sense.sign();
        costs = new double[nodes];
        errors = new double[nodes];
        for (int turn = 0; turn < nodes; turn++) {
            poll(turn, run);
            settle(node(turn), run);
        }
        optimalRoots = optimalRoots();
    }

    /** Looks at the limits once in a while. */
    static void poll(int count, Run run) {
        if ((count & POLL_MASK) == 0) run.checkpoint();
    }

    private int node(int turn) {
        return backward ? costs.length - 1 - turn : turn;
    }

    private void settle(int node, Run run) {
        if (seeds.get(node)) {
            costs[node] = backward ? sign * lattice.finalValues[node] : 0;
            errors[node] = rounding(costs[node]);
            return;
        }
        double best = Double.POSITIVE_INFINITY;
        double bestError = 0;
        for (int at = adjacency.first[node]; at < adjacency.first[node + 1]; at++) {
            poll(at, run);
            int arc = adjacency.arcs[at];
            double cost = sum(lattice.returns[arc], far[arc]);
            if (cost < best) {
                best = cost;
                bestError = error(lattice.returns[arc], far[arc]);
            }
        }
        costs[node] = best;
        errors[node] = bestError;
        if (best == Double.POSITIVE_INFINITY) return;
        for (int at = adjacency.first[node]; at < adjacency.first[node + 1]; at++) {
            int arc = adjacency.arcs[at];
            if (ties(lattice.returns[arc], far[arc], best + bestError)) tight.set(arc);
        }
    }

    private int[] optimalRoots() {
        int[] roots = (backward ? lattice.starts : lattice.ends).stream().toArray();
        double ceiling = Arrays.stream(roots)
                .filter(root -> Double.isFinite(costs[root]))
                .mapToDouble(root -> sum(bonus(root), root) + error(bonus(root), root))
                .min()
                .orElse(Double.NEGATIVE_INFINITY);
        return IntStream.of(roots)
                .filter(root -> ties(bonus(root), root, ceiling))
                .toArray();
    }

    /** Returns what a root adds to a plan, beyond its cost. */
    double bonus(int root) {
        return backward ? 0 : lattice.finalValues[root];
    }

    private double sum(double value, int node) {
        double sum = sign * value + costs[node];
        if (Double.isFinite(sum) || Double.isInfinite(costs[node])) return sum;
        throw new PivotryException("a sum of returns overflows, expected smaller numbers");
    }

    private double error(double value, int node) {
        double error = errors[node] + rounding(value);
        double sum = sum(value, node);
        return error + (error == 0 ? rounding(sum) : Math.ulp(sum) / 2);
    }

    private boolean ties(double value, int node, double ceiling) {
        return Double.isFinite(costs[node]) && sum(value, node) - error(value, node) <= ceiling;
    }

    private static double rounding(double value) {
        return value == Math.rint(value) && Math.abs(value) < EXACT_BELOW ? 0 : Math.ulp(value) / 2;
    }

    /** Counts the optimal plans, up to a ceiling if there is one. A count is dropped after its last use. */
    BigInteger count(@Nullable BigInteger ceiling) {
        int[] uses = new int[costs.length];
        tight.stream().forEach(arc -> uses[far[arc]]++);
        for (int root : optimalRoots) uses[root]++;
        BigInteger[] counts = new BigInteger[costs.length];
        for (int turn = 0; turn < costs.length; turn++) {
            int node = node(turn);
            BigInteger count = seeds.get(node) ? BigInteger.ONE : BigInteger.ZERO;
            for (int at = nextTight(node, adjacency.first[node]); at >= 0; at = nextTight(node, at + 1)) {
                int other = far[adjacency.arcs[at]];
                count = count.add(counts[other]);
                if (--uses[other] == 0) counts[other] = BigInteger.ZERO;
            }
            counts[node] = uses[node] == 0 ? BigInteger.ZERO : ceiling == null ? count : count.min(ceiling);
        }
        BigInteger total = BigInteger.ZERO;
        for (int root : optimalRoots) total = total.add(counts[root]);
        return ceiling == null ? total : total.min(ceiling);
    }

    /** Returns the first place from this one on that holds a tight arc of a node, or -1. */
    int nextTight(int node, int from) {
        for (int at = from; at < adjacency.first[node + 1]; at++) {
            if (tight.get(adjacency.arcs[at])) return at;
        }
        return -1;
    }
}
