package dev.pivotry.tsp.cuts;

import dev.pivotry.run.Run;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Partition;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds subtour cuts by shrinking the graph to a node, in steps that keep a minimum cut unless it is one node's. An
 * edge with half the degree of an end may be shrunk (Padberg and Rinaldi). When there is none, an order of maximum
 * adjacency shows pairs that no violated cut parts (Nagamochi and Ibaraki). So the minimum cut is among those found.
 */
final class Subtours {
    /** A set is reported if its border is below this. */
    private static final double VIOLATED = 2 - 1e-4;

    private static final double TIE = 1e-9;

    private record Attached(int node, double weight) implements Comparable<Attached> {
        @Override
        public int compareTo(Attached other) {
            return weight != other.weight ? Double.compare(other.weight, weight) : Integer.compare(node, other.node);
        }
    }

    private Subtours() {}

    static void separate(Edges support, Consumer<int[]> found, Run run) {
        int[][] components = support.components(e -> true);
        if (components.length > 1) {
            for (int[] component : components) found.accept(component);
            return;
        }
        Shrunk graph = Shrunk.of(support);
        Set<int[]> reported = Collections.newSetFromMap(new IdentityHashMap<>());
        while (graph.nodes() > 1) {
            run.checkpoint();
            double[] degree = graph.degrees();
            for (int node = 0; node < degree.length; node++) {
                int[] set = graph.members()[node];
                if (degree[node] < VIOLATED && reported.add(set)) found.accept(set);
            }
            Partition merges = new Partition(graph.nodes());
            if (!pairHeavyEdges(graph.edges(), degree, merges)) orderByAdjacency(graph.edges(), merges);
            graph = graph.merged(merges);
        }
    }

    /** The pairs are disjoint, so that no shrinking changes the test of another. */
    private static boolean pairHeavyEdges(Edges edges, double[] degree, Partition merges) {
        boolean[] paired = new boolean[edges.nodes];
        boolean any = false;
        // The sets that are violated already wait, so that those around them can be found too.
        for (int pass = 0; pass < 2 && !any; pass++) {
            for (int e = 0; e < edges.count; e++) {
                int a = edges.from[e];
                int b = edges.to[e];
                double least = Math.min(degree[a], degree[b]);
                if (paired[a] || paired[b] || 2 * edges.value[e] < least - TIE) continue;
                if (pass == 0 && least < VIOLATED) continue;
                paired[a] = true;
                paired[b] = true;
                any |= merges.join(a, b);
            }
        }
        return any;
    }

    private static void orderByAdjacency(Edges edges, Partition merges) {
        double[] attached = new double[edges.nodes];
        boolean[] placed = new boolean[edges.nodes];
        PriorityQueue<Attached> waiting = new PriorityQueue<>();
        waiting.add(new Attached(0, 0));
        int last = 0;
        int lastButOne = 0;
        while (!waiting.isEmpty()) {
            int node = waiting.remove().node();
            if (placed[node]) continue;
            placed[node] = true;
            lastButOne = last;
            last = node;
            for (int k = edges.start[node]; k < edges.start[node + 1]; k++) {
                int other = edges.neighbour[k];
                if (placed[other]) continue;
                attached[other] += edges.value[edges.edge[k]];
                if (attached[other] >= VIOLATED) merges.join(node, other);
                waiting.add(new Attached(other, attached[other]));
            }
        }
        merges.join(lastButOne, last);
    }
}
