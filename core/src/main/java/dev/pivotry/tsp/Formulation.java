package dev.pivotry.tsp;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.base.ZeroOne;
import dev.pivotry.tsp.cuts.Cut;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The linear model on some of the edges: a column for each, a row for each node's degree, and rows for cuts. */
final class Formulation {
    /** The edges, with their costs. */
    final Edges edges;

    /** The factor by which the model's costs exceed the edges'. */
    final double scale;

    private final Graph graph;
    private final boolean[] member;
    private final double[] coefficient;
    private final boolean[] touched;

    /**
     * A cut as a row. By the degrees, half the border of a set S is |S| less the edges inside it, and each set takes
     * the form with fewer entries.
     *
     * @param inside which sets are stated by the edges inside them
     */
    record Stated(Cut cut, boolean[] inside, Row row) {}

    Formulation(Graph graph, Edges edges, double scale) {
        this.graph = graph;
        this.edges = edges;
        this.scale = scale;
        member = new boolean[graph.nodes];
        coefficient = new double[edges.count];
        touched = new boolean[edges.count];
    }

    /** Returns a list that starts with the fixed edges and those of a cycle. */
    static Edges.Builder essentials(Graph graph, int @Nullable [] cycle) {
        Edges.Builder list = new Edges.Builder(graph.nodes);
        for (int node = 0; node < graph.nodes; node++) {
            for (int which = 0; which < 2; which++) {
                int mate = graph.mate(node, which);
                if (mate > node) list.add(node, mate, graph.cost(node, mate));
            }
            if (cycle == null) continue;
            int next = cycle[(node + 1) % graph.nodes];
            list.add(cycle[node], next, graph.cost(cycle[node], next));
        }
        return list;
    }

    Mip degrees() {
        double[] cost = new double[edges.count];
        double[] lower = new double[edges.count];
        Arrays.setAll(cost, e -> scale * edges.value[e]);
        Arrays.setAll(lower, e -> graph.isFixed(edges.from[e], edges.to[e]) ? 1 : 0);
        Row[] rows = new Row[graph.nodes];
        for (int node = 0; node < graph.nodes; node++) {
            int[] index = Arrays.copyOfRange(edges.edge, edges.start[node], edges.start[node + 1]);
            rows[node] = ZeroOne.count(index, 2, 2);
        }
        return ZeroOne.model(cost, lower, rows);
    }

    Stated state(Cut cut) {
        boolean[] inside = new boolean[cut.sets.length];
        IntList entries = new IntList();
        double least = cut.crossings / 2.0;
        for (int s = 0; s < inside.length; s++) {
            int[] set = cut.sets[s];
            for (int node : set) member[node] = true;
            inside[s] = hasFewerInside(set);
            if (inside[s]) least -= set.length;
            for (int node : set) {
                for (int k = edges.start[node]; k < edges.start[node + 1]; k++) {
                    if (member[edges.neighbour[k]] != inside[s]) continue;
                    int edge = edges.edge[k];
                    if (!touched[edge]) entries.add(edge);
                    touched[edge] = true;
                    // An edge inside is met from both ends.
                    coefficient[edge] += inside[s] ? -0.5 : 0.5;
                }
            }
            for (int node : set) member[node] = false;
        }
        return new Stated(cut, inside, gather(entries.toArray(), least));
    }

    private boolean hasFewerInside(int[] set) {
        int balance = 0;
        for (int node : set) {
            for (int k = edges.start[node]; k < edges.start[node + 1]; k++) {
                balance += member[edges.neighbour[k]] ? 1 : -2;
            }
        }
        return balance <= 0;
    }

    private Row gather(int[] entries, double least) {
        Arrays.sort(entries);
        double[] value = new double[entries.length];
        int count = 0;
        for (int edge : entries) {
            entries[count] = edge;
            value[count] = coefficient[edge];
            if (coefficient[edge] != 0) count++;
            coefficient[edge] = 0;
            touched[edge] = false;
        }
        return new Row(Arrays.copyOf(entries, count), Arrays.copyOf(value, count), least, Double.POSITIVE_INFINITY);
    }

    /** Returns the point of a cycle, all of whose edges must be here. */
    double[] point(int[] cycle) {
        double[] x = new double[edges.count];
        for (int k = 0; k < cycle.length; k++) x[edges.find(cycle[k], cycle[(k + 1) % cycle.length])] = 1;
        return x;
    }

    /** Returns the cycle of a point that is one. */
    int[] cycle(double[] x) {
        return edges.above(x, 0.5).walk();
    }
}
