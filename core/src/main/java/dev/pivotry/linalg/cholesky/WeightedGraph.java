package dev.pivotry.linalg.cholesky;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A graph whose nodes and edges stand for several of a finer one's. Node v's edges run from {@code start[v]} on. */
@SuppressWarnings("ArrayRecordComponent")
record WeightedGraph(int[] start, int[] target, int[] strength, int[] weight) {
    private static final int PACE = 256;

    /** Returns the part of a graph on some of its nodes. The scratch array holds -1 before and after. */
    static WeightedGraph of(Graph graph, int[] nodes, int[] scratch, Runnable checkpoint) {
        int room = 0;
        for (int k = 0; k < nodes.length; k++) {
            scratch[nodes[k]] = k;
            room += graph.neighbours()[nodes[k]].length;
        }
        int[] start = new int[nodes.length + 1];
        int[] target = new int[room];
        int count = 0;
        for (int k = 0; k < nodes.length; k++) {
            if (k % PACE == 0) checkpoint.run();
            for (int other : graph.neighbours()[nodes[k]]) {
                if (scratch[other] >= 0) target[count++] = scratch[other];
            }
            start[k + 1] = count;
        }
        for (int node : nodes) scratch[node] = -1;
        int[] strength = new int[count];
        int[] weight = new int[nodes.length];
        Arrays.fill(strength, 1);
        Arrays.fill(weight, 1);
        return new WeightedGraph(start, target, strength, weight);
    }

    int size() {
        return weight.length;
    }

    /** Pairs nodes along strong edges and merges each pair; {@code image} gets each node's number in the result. */
    WeightedGraph coarsen(int[] image, int heaviest, SplittableRandom random, Runnable checkpoint) {
        int[] mate = match(heaviest, random, checkpoint);
        int count = 0;
        for (int v = 0; v < size(); v++) image[v] = mate[v] < v ? image[mate[v]] : count++;
        WeightedGraph coarse =
                new WeightedGraph(new int[count + 1], new int[start[size()]], new int[start[size()]], new int[count]);
        int[] slot = MinimumDegree.none(count);
        int edges = 0;
        for (int v = 0; v < size(); v++) {
            if (v % PACE == 0) checkpoint.run();
            if (mate[v] < v) continue;
            int first = edges;
            for (int half = mate[v] == v ? 1 : 0; half < 2; half++) {
                int u = half == 0 ? v : mate[v];
                coarse.weight[image[v]] += weight[u];
                for (int e = start[u]; e < start[u + 1]; e++) {
                    int other = image[target[e]];
                    if (other == image[v]) continue;
                    if (slot[other] < first) {
                        slot[other] = edges;
                        coarse.target[edges++] = other;
                    }
                    coarse.strength[slot[other]] += strength[e];
                }
            }
            coarse.start[image[v] + 1] = edges;
        }
        return coarse;
    }

    private int[] match(int heaviest, SplittableRandom random, Runnable checkpoint) {
        int[] visits = new int[size()];
        for (int k = 0; k < visits.length; k++) {
            int at = random.nextInt(k + 1);
            visits[k] = visits[at];
            visits[at] = k;
        }
        int[] mate = MinimumDegree.none(size());
        for (int k = 0; k < visits.length; k++) {
            if (k % PACE == 0) checkpoint.run();
            int v = visits[k];
            if (mate[v] >= 0) continue;
            int best = v;
            int strongest = 0;
            for (int e = start[v]; e < start[v + 1]; e++) {
                if (strength[e] > strongest && mate[target[e]] < 0 && weight[v] + weight[target[e]] <= heaviest) {
                    strongest = strength[e];
                    best = target[e];
                }
            }
            mate[v] = best;
            mate[best] = v;
        }
        return mate;
    }
}
