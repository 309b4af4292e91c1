package dev.pivotry.linalg.cholesky;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A light set of nodes that cuts a graph into two sides of like weight. It is found on a coarsened graph, and improved
 * on the way back by the moves of Fiduccia and Mattheyses.
 */
final class Separator {
    /** The {@link #side} of the separator's own nodes; the others have 0 or 1. */
    static final int CUT = 2;

    private static final int COARSEST = 120;
    private static final int SEEDS = 6;
    private static final int MOST_PASSES = 10;

    /** The share of the weight that one side may hold. */
    private static final double BALANCE = 0.75;

    /** A pass ends after so many moves without a better cut. The best cuts often lie beyond a long climb. */
    private static final int PATIENCE = 5000;

    private static final int PACE = 256;

    final int[] side;
    private final WeightedGraph graph;
    private final Runnable checkpoint;
    private final int[] weights = new int[3];
    private final NodeBuckets queue;

    /** For a node of the cut, the weight that its move would pull into the cut. */
    private final int[] pull;

    /** The nodes that a pass has changed, in order. */
    private final int[] changed;

    private Separator(WeightedGraph graph, int[] side, Runnable checkpoint) {
        this.graph = graph;
        this.side = side;
        this.checkpoint = checkpoint;
        pull = new int[side.length];
        changed = new int[2 * side.length];
        for (int v = 0; v < side.length; v++) weights[side[v]] += graph.weight()[v];
        int heaviest = Arrays.stream(graph.weight()).max().orElse(0);
        queue = new NodeBuckets(side.length, -heaviest, weights[0] + weights[1] + weights[CUT]);
        int to = weights[0] < weights[1] ? 0 : 1;
        for (int pass = 0, idle = 0; pass < MOST_PASSES && idle < 2; pass++, to = 1 - to) {
            idle = improve(to) ? 0 : idle + 1;
        }
    }

    static Separator of(WeightedGraph graph, SplittableRandom random, Runnable checkpoint) {
        int total = Arrays.stream(graph.weight()).sum();
        if (graph.size() > COARSEST) {
            int[] image = new int[graph.size()];
            WeightedGraph coarse = graph.coarsen(image, 2 + 3 * total / COARSEST, random, checkpoint);
            if (coarse.size() < 0.9 * graph.size()) {
                int[] above = of(coarse, random, checkpoint).side;
                Arrays.setAll(image, v -> above[image[v]]);
                return new Separator(graph, image, checkpoint);
            }
        }
        Separator best = new Separator(graph, grow(graph, 0, total / 2), checkpoint);
        for (int k = 1; k < SEEDS; k++) {
            best = best.orLighter(
                    new Separator(graph, grow(graph, random.nextInt(graph.size()), total / 2), checkpoint));
        }
        return best;
    }

    Separator orLighter(Separator other) {
        return other.cost() < cost() ? other : this;
    }

    /** The cut's weight over the geometric mean of the sides' weights. */
    private double cost() {
        return (weights[CUT] + 1) / Math.sqrt((weights[0] + 1.0) * (weights[1] + 1.0));
    }

    /** Grows side 0 breadth first from a seed up to a weight; its fringe is the cut. */
    private static int[] grow(WeightedGraph graph, int seed, int goal) {
        int n = graph.size();
        int[] side = new int[n];
        int[] queue = new int[n];
        Arrays.fill(side, 1);
        int next = seed;
        for (int head = 0, tail = 0, grown = 0, fringe = 0; grown + fringe / 2 < goal; head++) {
            if (head == tail) {
                while (side[next] != 1) next = (next + 1) % n;
                queue[tail++] = next;
                fringe += graph.weight()[next];
            }
            int v = queue[head];
            side[v] = 0;
            grown += graph.weight()[v];
            fringe -= graph.weight()[v];
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                int u = graph.target()[e];
                if (side[u] != 1) continue;
                side[u] = CUT;
                queue[tail++] = u;
                fringe += graph.weight()[u];
            }
        }
        return side;
    }

    /** Moves nodes from the cut to one side, the cheapest first, and keeps the best cut that it passes. */
    private boolean improve(int to) {
        checkpoint.run();
        queue.clear();
        for (int v = 0; v < side.length; v++) {
            if (side[v] == CUT) offer(v, 1 - to);
        }
        double most = BALANCE * (weights[0] + weights[1] + weights[CUT]);
        double best = cost();
        int kept = 0;
        int moves = 0;
        int count = 0;
        for (int idle = 0; idle < PATIENCE && !queue.isEmpty(); idle++) {
            int v = queue.take();
            if (++moves % PACE == 0) checkpoint.run();
            if (weights[to] + graph.weight()[v] > most) break;
            move(v, to);
            changed[count++] = v;
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                int u = graph.target()[e];
                if (side[u] != 1 - to) continue;
                move(u, CUT);
                changed[count++] = u;
                offer(u, 1 - to);
                relieveNeighbours(u);
            }
            if (cost() < best) {
                best = cost();
                kept = count;
                idle = 0;
            }
        }
        while (count > kept) {
            int v = changed[--count];
            move(v, side[v] == to ? CUT : 1 - to);
        }
        return kept > 0;
    }

    private void move(int v, int to) {
        weights[side[v]] -= graph.weight()[v];
        weights[to] += graph.weight()[v];
        side[v] = to;
    }

    private void offer(int v, int far) {
        pull[v] = 0;
        for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
            if (side[graph.target()[e]] == far) pull[v] += graph.weight()[graph.target()[e]];
        }
        queue.set(v, pull[v] - graph.weight()[v]);
    }

    private void relieveNeighbours(int joined) {
        for (int e = graph.start()[joined]; e < graph.start()[joined + 1]; e++) {
            int v = graph.target()[e];
            if (side[v] != CUT) continue;
            pull[v] -= graph.weight()[joined];
            queue.set(v, pull[v] - graph.weight()[v]);
        }
    }
}
