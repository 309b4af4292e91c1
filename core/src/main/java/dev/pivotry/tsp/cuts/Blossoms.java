package dev.pivotry.tsp.cuts;

import dev.pivotry.mip.base.IntList;
import dev.pivotry.run.Run;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Graph;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds blossoms: a handle and an odd set F of the edges that leave it, with {@code x(border - F) + sum over F of (1 -
 * x) < 1}. If there is one, then one has its handle in the cut tree of the capacities min(x, 1 - x) (Letchford, Reinelt
 * and Theis). In a shrunk graph whose nodes all have the degree 2, the two ends of an edge are a tooth of a comb.
 */
final class Blossoms {
    /** A blossom is reported if the sum above is below this. */
    private static final double VIOLATED = 1 - 2e-3;

    /** Edges with no more capacity than this are left out of the search for handles. */
    private static final double THIN = 4e-3;

    /** The cut tree takes quadratic time; a larger component offers only its parts at some thresholds as handles. */
    private static final int LARGEST_TREE = 1000;

    private static final int MOST_TEETH = 61;
    private static final int MOST_REPAIRS = 10;
    private static final double[] THRESHOLDS = {0.05, 0.15, 0.25, 0.35, 0.45};

    private final Shrunk graph;
    private final Edges edges;
    private final int originalNodes;
    private final Consumer<Cut> found;
    private final boolean[] inHandle;
    private final boolean[] inTooth;

    private Blossoms(Shrunk graph, int originalNodes, Consumer<Cut> found) {
        this.graph = graph;
        this.originalNodes = originalNodes;
        this.found = found;
        edges = graph.edges();
        inHandle = new boolean[edges.nodes];
        inTooth = new boolean[edges.nodes];
    }

    static void separate(Shrunk graph, int originalNodes, Consumer<Cut> found, Run run) {
        new Blossoms(graph, originalNodes, found).tryHandles(run);
    }

    private double capacity(int edge) {
        return Math.max(0, Math.min(edges.value[edge], 1 - edges.value[edge]));
    }

    private void tryHandles(Run run) {
        int[] local = new int[edges.nodes];
        boolean skipped = false;
        for (int[] component : edges.components(e -> capacity(e) > THIN)) {
            if (component.length < 3) continue;
            tryHandle(component);
            skipped |= component.length > LARGEST_TREE;
            if (component.length > LARGEST_TREE) continue;
            for (int k = 0; k < component.length; k++) local[component[k]] = k;
            Edges.Builder inner = new Edges.Builder(component.length);
            for (int node : component) {
                for (int k = edges.start[node]; k < edges.start[node + 1]; k++) {
                    double capacity = capacity(edges.edge[k]);
                    if (edges.neighbour[k] > node && capacity > THIN) {
                        inner.add(local[node], local[edges.neighbour[k]], capacity);
                    }
                }
            }
            for (int[] side : CutTree.cutsBelow(inner.distinct(), VIOLATED, run)) {
                for (int k = 0; k < side.length; k++) side[k] = component[side[k]];
                tryHandle(side);
            }
        }
        for (int k = 0; skipped && k < THRESHOLDS.length; k++) {
            run.checkpoint();
            double threshold = THRESHOLDS[k];
            for (int[] component : edges.components(e -> capacity(e) > threshold)) tryHandle(component);
        }
    }

    private void tryHandle(int[] first) {
        int[] handle = first;
        // A node on two teeth changes sides, which drops both teeth and loses none of the violation.
        for (int round = 0; round < MOST_REPAIRS && handle.length >= 3; round++) {
            int[] teeth = bestTeeth(handle);
            if (teeth.length < 3 || teeth.length > MOST_TEETH) return;
            int shared = sharedNode(teeth);
            if (shared == Graph.NONE) {
                int[][] sets = new int[teeth.length + 1][];
                for (int k = 0; k < teeth.length; k++) sets[k] = graph.expand(edges.from[teeth[k]], edges.to[teeth[k]]);
                sets[teeth.length] = graph.expand(handle);
                found.accept(Cut.comb(originalNodes, sets));
                return;
            }
            IntList changed = new IntList();
            for (int node : handle) {
                if (node != shared) changed.add(node);
            }
            if (changed.size() == handle.length) changed.add(shared);
            handle = changed.toArray();
        }
    }

    /** Returns the odd set of edges that violates a handle's inequality most; none if it is not violated. */
    private int[] bestTeeth(int[] handle) {
        for (int node : handle) inHandle[node] = true;
        IntList teeth = new IntList();
        double sum = 0;
        int cheapest = Graph.NONE;
        for (int node : handle) {
            for (int k = edges.start[node]; k < edges.start[node + 1]; k++) {
                if (inHandle[edges.neighbour[k]]) continue;
                int edge = edges.edge[k];
                sum += capacity(edge);
                if (edges.value[edge] > 0.5) teeth.add(edge);
                if (cheapest == Graph.NONE || capacity(edge) > capacity(cheapest)) cheapest = edge;
            }
        }
        for (int node : handle) inHandle[node] = false;
        boolean odd = teeth.size() % 2 == 1;
        if (cheapest == Graph.NONE || sum + (odd ? 0 : 1 - 2 * capacity(cheapest)) >= VIOLATED) return new int[0];
        if (odd) return teeth.toArray();
        int toggled = cheapest;
        if (edges.value[toggled] > 0.5) {
            return Arrays.stream(teeth.toArray())
                    .filter(edge -> edge != toggled)
                    .toArray();
        }
        teeth.add(toggled);
        return teeth.toArray();
    }

    private int sharedNode(int[] teeth) {
        int shared = Graph.NONE;
        for (int edge : teeth) {
            if (inTooth[edges.from[edge]]) shared = edges.from[edge];
            if (inTooth[edges.to[edge]]) shared = edges.to[edge];
            inTooth[edges.from[edge]] = true;
            inTooth[edges.to[edge]] = true;
        }
        for (int edge : teeth) {
            inTooth[edges.from[edge]] = false;
            inTooth[edges.to[edge]] = false;
        }
        return shared;
    }
}
