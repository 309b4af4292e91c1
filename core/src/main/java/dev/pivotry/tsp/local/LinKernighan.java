package dev.pivotry.tsp.local;

import dev.pivotry.mip.base.IntList;
import dev.pivotry.run.Run;
import dev.pivotry.tsp.graph.Graph;
import java.util.SplittableRandom;

/**
 * Iterated Lin-Kernighan search. A chain starts by dropping an edge (t1, t2), and each step exchanges two or three
 * edges among the candidates while the gain so far stays positive. Steps of three include the move of a path without
 * its reversal, which is the only kind that the graph of a directed instance allows. A kick is a double bridge on four
 * edges that lie near each other, and is taken back unless the chains after it make up for it.
 *
 * <p>Costs are rounded to whole weights, so that gains add up exactly and the search cannot go round in circles.
 */
public final class LinKernighan {
    private static final int DEEPEST = 10;
    private static final int WALK = 25;

    /** Weights are cut off here; a missing road weighs more. A typical edge weighs about 2^20. */
    private static final double HEAVIEST = 0x1p44;

    private static final long MISSING = 1L << 48;
    private static final int TYPICAL_EXPONENT = 20;

    /** The kinds of step, by the side of t3 on which t4 lies, and then that of t5 on which t6 does. */
    private enum Step {
        TWO_REVERSALS,
        SWAP_PATHS,
        TURN_PATHS
    }

    private final Graph graph;
    private final Run run;
    private final int[][] candidates;
    private final long[][] weights;
    private final double scale;
    private final Cycle cycle;
    private final SplittableRandom random;

    /** The reversals since the last cycle that was kept, three nodes each. */
    private final IntList journal = new IntList();

    /** The edges that the chain has added, which it may not end a step by dropping. */
    private final int[] added = new int[4 * DEEPEST];

    private int addedEnds;
    private final int[] queue;
    private final boolean[] queued;
    private int queueHead;
    private int queueSize;
    private int chains;

    /** Whether the search looks along the cycle or against it. */
    private boolean forward;

    /** The best step that {@link #findStep} has seen, and the gain before the edge that closes it. */
    private Step step = Step.TWO_REVERSALS;

    private int best3;
    private int best4;
    private int best5;
    private int best6;
    private long openGain;

    /** Starts from a cycle that has every fixed edge. Each node's candidates come by rising cost. */
    public LinKernighan(Graph graph, int[][] candidates, int[] start, long seed, Run run) {
        this.graph = graph;
        this.candidates = candidates;
        this.run = run;
        cycle = new Cycle(start);
        random = new SplittableRandom(seed);
        queue = new int[graph.nodes];
        queued = new boolean[graph.nodes];
        scale = Math.scalb(1.0, TYPICAL_EXPONENT - Math.getExponent(graph.typicalCost(start)));
        weights = new long[graph.nodes][];
        for (int node : start) {
            if (node % 1024 == 0) run.checkpoint();
            weights[node] = new long[candidates[node].length];
            for (int k = 0; k < weights[node].length; k++) weights[node][k] = weight(node, candidates[node][k]);
            wake(node);
        }
    }

    private long weight(int a, int b) {
        double scaled = graph.cost(a, b) * scale;
        if (Math.abs(scaled) < HEAVIEST) return (long) scaled;
        return scaled == Double.POSITIVE_INFINITY ? MISSING : (long) Math.copySign(HEAVIEST, scaled);
    }

    /** Returns the best cycle so far, also after a limit has ended {@link #improve}. */
    public int[] best() {
        takeBack(0);
        return cycle.writeOrder(new int[graph.nodes]);
    }

    /** Goes to a local optimum, and then tries so many kicks. */
    public void improve(long kicks) {
        while (queueSize > 0) {
            chainsFromNext();
            journal.truncate(0);
        }
        for (long k = 0; k < kicks; k++) {
            long gain = kick();
            while (queueSize > 0) gain += chainsFromNext();
            if (gain < 0) takeBack(0);
            journal.truncate(0);
        }
    }

    private void wake(int node) {
        if (queued[node]) return;
        queued[node] = true;
        queue[(queueHead + queueSize++) % queue.length] = node;
    }

    private long chainsFromNext() {
        if (++chains % 32 == 0) run.checkpoint();
        int t1 = queue[queueHead];
        queueHead = (queueHead + 1) % queue.length;
        queueSize--;
        queued[t1] = false;
        long gain = chain(t1, cycle.next(t1));
        return gain > 0 ? gain : chain(t1, cycle.previous(t1));
    }

    /** Follows one chain. Returns its gain, or 0 with the cycle as it was. */
    private long chain(int t1, int first) {
        if (graph.isFixed(t1, first)) return 0;
        int mark = journal.size();
        addedEnds = 0;
        long gain = weight(t1, first);
        int t2 = first;
        for (int depth = 1; depth <= DEEPEST; depth++) {
            forward = cycle.next(t1) == t2;
            long closed = findStep(t1, t2, gain);
            if (closed > 0) {
                takeStep(t1, t2);
                for (int k = mark; k < journal.size(); k++) wake(journal.get(k));
                for (int k = 0; k < addedEnds; k++) wake(added[k]);
                return closed;
            }
            if (openGain == 0 || depth == DEEPEST) break;
            takeStep(t1, t2);
            t2 = best6;
            gain = openGain;
        }
        takeBack(mark);
        return 0;
    }

    private int after(int node) {
        return forward ? cycle.next(node) : cycle.previous(node);
    }

    private int before(int node) {
        return forward ? cycle.previous(node) : cycle.next(node);
    }

    private int stepsFrom(int from, int to) {
        return forward ? cycle.distance(from, to) : cycle.distance(to, from);
    }

    /** Returns the gain of the first step that shortens the cycle; or 0, with the most promising step noted. */
    private long findStep(int t1, int t2, long gain) {
        openGain = 0;
        int[] near = candidates[t2];
        int beyond = after(t2);
        for (int k = 0; k < near.length && weights[t2][k] < gain; k++) {
            int t3 = near[k];
            if (t3 == t1 || t3 == beyond) continue;
            long left = gain - weights[t2][k];
            long closed = thirdEdge(t1, t2, t3, true, left);
            if (closed == 0) closed = thirdEdge(t1, t2, t3, false, left);
            if (closed > 0) return closed;
        }
        return 0;
    }

    /** Drops the edge before t3, which leaves a path, or the one after, which leaves a loop that t5 must open. */
    private long thirdEdge(int t1, int t2, int t3, boolean path, long gainSoFar) {
        int t4 = path ? before(t3) : after(t3);
        if (graph.isFixed(t3, t4)) return 0;
        long gain = gainSoFar + weight(t3, t4);
        long closed = path ? gain - weight(t4, t1) : 0;
        if (closed > 0) {
            note(Step.TWO_REVERSALS, t3, t4, t3, t4);
            return closed;
        }
        int reach = stepsFrom(t2, t3);
        int outer = path ? before(t4) : after(t4);
        int[] near = candidates[t4];
        for (int k = 0; k < near.length && weights[t4][k] < gain; k++) {
            int t5 = near[k];
            if (t5 == t3 || t5 == outer || t5 == t1) continue;
            boolean inside = stepsFrom(t2, t5) < reach;
            long left = gain - weights[t4][k];
            if (path) {
                closed = close(Step.TWO_REVERSALS, t1, t3, t4, t5, inside ? after(t5) : before(t5), left);
            } else if (inside) {
                closed = close(Step.SWAP_PATHS, t1, t3, t4, t5, after(t5), left);
                if (closed == 0 && t5 != t2) closed = close(Step.TURN_PATHS, t1, t3, t4, t5, before(t5), left);
            }
            if (closed > 0) return closed;
        }
        return 0;
    }

    private long close(Step kind, int t1, int t3, int t4, int t5, int t6, long gainSoFar) {
        if (graph.isFixed(t5, t6)) return 0;
        long gain = gainSoFar + weight(t5, t6);
        long closed = gain - weight(t6, t1);
        if (closed > 0 || (gain > openGain && leadsOn(t6, gain) && !wasAdded(t5, t6) && !wasAdded(t3, t4))) {
            note(kind, t3, t4, t5, t6);
            openGain = gain;
        }
        return Math.max(0, closed);
    }

    private boolean leadsOn(int node, long gain) {
        return weights[node].length > 0 && weights[node][0] < gain;
    }

    private boolean wasAdded(int a, int b) {
        for (int k = 0; k < addedEnds; k++) {
            if (added[k] == a && added[k ^ 1] == b) return true;
        }
        return false;
    }

    private void note(Step kind, int t3, int t4, int t5, int t6) {
        step = kind;
        best3 = t3;
        best4 = t4;
        best5 = t5;
        best6 = t6;
    }

    private void takeStep(int t1, int t2) {
        switch (step) {
            case TWO_REVERSALS -> {
                reverse(t1, t2, best4);
                reverse(t1, best4, best6);
            }
            case SWAP_PATHS -> {
                reverse(t1, t2, best3);
                reverse(t1, best3, best6);
                reverse(best3, best5, t2);
            }
            case TURN_PATHS -> {
                reverse(t1, t2, best6);
                reverse(t2, best5, best3);
            }
        }
        added[addedEnds++] = t2;
        added[addedEnds++] = best3;
        added[addedEnds++] = best4;
        added[addedEnds++] = best5;
    }

    /** Reverses the path from first to last, which leads away from first's neighbour outside. */
    private void reverse(int outside, int first, int last) {
        if (first == last) return;
        turn(outside, first, last);
        journal.add(outside);
        journal.add(first);
        journal.add(last);
    }

    private void turn(int outside, int first, int last) {
        if (cycle.next(outside) == first) cycle.reverse(first, last);
        else cycle.reverse(last, first);
    }

    private void takeBack(int mark) {
        for (int k = journal.size() - 3; k >= mark; k -= 3) {
            turn(journal.get(k), journal.get(k + 2), journal.get(k + 1));
        }
        journal.truncate(mark);
    }

    /** Turns the paths A B C D into A D C B, and returns the gain. Does nothing if it finds no four edges to cut. */
    private long kick() {
        run.checkpoint();
        int[] ends = new int[4];
        int found = 0;
        int at = random.nextInt(graph.nodes);
        for (int tries = 0; tries < 12 && found < 4; tries++) {
            int end = graph.isFixed(at, cycle.next(at)) ? cycle.previous(at) : at;
            boolean fit = !graph.isFixed(end, cycle.next(end));
            for (int k = 0; k < found; k++) fit &= ends[k] != end;
            if (fit) ends[found++] = end;
            for (int k = 0; k < WALK; k++) at = wander(at);
        }
        if (found < 4) return 0;
        for (int k = 1; k < 4; k++) {
            for (int j = k; j > 0 && cycle.place(ends[j]) < cycle.place(ends[j - 1]); j--) {
                int moved = ends[j];
                ends[j] = ends[j - 1];
                ends[j - 1] = moved;
            }
        }
        int[] starts = new int[4];
        for (int k = 0; k < 4; k++) starts[k] = cycle.next(ends[k]);
        long gain = 0;
        for (int k = 0; k < 4; k++) {
            gain += weight(ends[k], starts[k]) - weight(ends[k], starts[(k + 2) % 4]);
            wake(ends[k]);
            wake(starts[k]);
        }
        reverse(ends[0], starts[0], ends[3]);
        reverse(ends[0], ends[3], starts[2]);
        reverse(ends[3], ends[2], starts[1]);
        reverse(ends[2], ends[1], starts[0]);
        return gain;
    }

    /** Takes a random step to a candidate, or along the cycle. */
    private int wander(int node) {
        int[] near = candidates[node];
        int choice = random.nextInt(near.length + 2);
        if (choice < near.length) return near[choice];
        return choice == near.length ? cycle.next(node) : cycle.previous(node);
    }
}
