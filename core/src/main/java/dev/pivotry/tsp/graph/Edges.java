package dev.pivotry.tsp.graph;

import dev.pivotry.mip.base.IntList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** A list of edges with a value each, and the edges at each node. The arrays are open, and nobody changes them. */
public final class Edges {
    public final int nodes;
    public final int count;
    public final int[] from;
    public final int[] to;
    public final double[] value;

    /** A node's entries of {@link #edge} and {@link #neighbour} run from its start to the next node's. */
    public final int[] start;

    public final int[] edge;
    public final int[] neighbour;

    /** Collects edges. */
    public static final class Builder {
        private final int nodes;
        private final IntList ends = new IntList();
        private double[] values = new double[16];

        /** Starts with no edge. */
        public Builder(int nodes) {
            this.nodes = nodes;
        }

        /** Adds an edge; a loop is left out. */
        public void add(int a, int b, double value) {
            if (a == b) return;
            if (size() == values.length) values = Arrays.copyOf(values, 2 * size());
            values[size()] = value;
            ends.add(Math.min(a, b));
            ends.add(Math.max(a, b));
        }

        /** Adds every edge of a list, with its value. */
        public void addAll(Edges edges) {
            for (int e = 0; e < edges.count; e++) add(edges.from[e], edges.to[e], edges.value[e]);
        }

        /** Returns how many edges were added. */
        public int size() {
            return ends.size() / 2;
        }

        /** Returns the edges in their order. One that was added again keeps its first place and value. */
        public Edges distinct() {
            return merged(false);
        }

        /** Returns the edges in their order. One that was added again has the sum of its values. */
        public Edges summed() {
            return merged(true);
        }

        private Edges merged(boolean sum) {
            Edges all = new Edges(this);
            boolean[] again = new boolean[all.count];
            int[] first = new int[nodes];
            Arrays.fill(first, Graph.NONE);
            int repeats = 0;
            for (int node = 0; node < nodes; node++) {
                for (int k = all.start[node]; k < all.start[node + 1]; k++) {
                    int other = all.neighbour[k];
                    if (other < node) continue;
                    if (first[other] != Graph.NONE && all.from[first[other]] == node) {
                        if (sum) all.value[first[other]] += all.value[all.edge[k]];
                        again[all.edge[k]] = true;
                        repeats++;
                    } else {
                        first[other] = all.edge[k];
                    }
                }
            }
            if (repeats == 0) return all;
            Builder kept = new Builder(nodes);
            for (int e = 0; e < all.count; e++) {
                if (!again[e]) kept.add(all.from[e], all.to[e], all.value[e]);
            }
            return new Edges(kept);
        }
    }

    private Edges(Builder builder) {
        nodes = builder.nodes;
        count = builder.size();
        value = Arrays.copyOf(builder.values, count);
        from = new int[count];
        to = new int[count];
        start = new int[nodes + 1];
        for (int e = 0; e < count; e++) {
            from[e] = builder.ends.get(2 * e);
            to[e] = builder.ends.get(2 * e + 1);
            start[from[e] + 1]++;
            start[to[e] + 1]++;
        }
        for (int node = 0; node < nodes; node++) start[node + 1] += start[node];
        int[] next = start.clone();
        edge = new int[2 * count];
        neighbour = new int[2 * count];
        for (int e = 0; e < count; e++) {
            edge[next[from[e]]] = e;
            neighbour[next[from[e]]++] = to[e];
            edge[next[to[e]]] = e;
            neighbour[next[to[e]]++] = from[e];
        }
    }

    /** Returns the edge between two nodes, or NONE. */
    public int find(int a, int b) {
        for (int k = start[a]; k < start[a + 1]; k++) {
            if (neighbour[k] == b) return edge[k];
        }
        return Graph.NONE;
    }

    /** Returns the edges whose entries of x pass a threshold, with those entries as values. */
    public Edges above(double[] x, double threshold) {
        Builder kept = new Builder(nodes);
        for (int e = 0; e < count; e++) {
            if (x[e] > threshold) kept.add(from[e], to[e], x[e]);
        }
        return new Edges(kept);
    }

    /** Returns the connected components of the edges that pass a test. */
    public int[][] components(IntPredicate taken) {
        Partition parts = new Partition(nodes);
        for (int e = 0; e < count; e++) {
            if (taken.test(e)) parts.join(from[e], to[e]);
        }
        return parts.sets();
    }

    /** Returns the nodes in the order of the edges, which must form one cycle or path through all of them. */
    public int[] walk() {
        int[] order = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            if (start[node + 1] - start[node] == 1) order[0] = node;
        }
        for (int k = 1; k < nodes; k++) {
            int at = start[order[k - 1]];
            order[k] = k > 1 && neighbour[at] == order[k - 2] ? neighbour[at + 1] : neighbour[at];
        }
        return order;
    }
}
