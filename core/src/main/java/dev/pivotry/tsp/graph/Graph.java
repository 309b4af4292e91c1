package dev.pivotry.tsp.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An instance of three or more cities as an undirected graph, whose Hamiltonian cycles through the fixed edges are the
 * tours. In a directed instance each city c is two nodes with a fixed edge between them: c, where the tour arrives,
 * and c + cities, where it leaves.
 */
public final class Graph {
    /** Stands for no node or edge. */
    public static final int NONE = -1;

    private static final int SAMPLE = 2000;

    /** A cost below this is too small to scale by. */
    private static final double TINY = 1e-250;

    public final int nodes;
    public final int cities;
    private final boolean directed;
    private final Distances distances;

    /** The other ends of each node's two fixed edges, or NONE. */
    private final int[] mates;

    private final Partition paths;
    private int fixedEdges;
    private boolean consistent = true;

    /** Builds the graph. */
    public Graph(Instance instance) {
        distances = instance.distances();
        cities = distances.cities();
        directed = instance.directed();
        nodes = directed ? 2 * cities : cities;
        mates = new int[2 * nodes];
        Arrays.fill(mates, NONE);
        paths = new Partition(nodes);
        for (int city = 0; directed && city < cities; city++) fix(city, city + cities);
        int[] ends = instance.fixed();
        for (int k = 0; k < ends.length; k += 2) fix(ends[k] + nodes - cities, ends[k + 1]);
    }

    private void fix(int a, int b) {
        if (isFixed(a, b)) return;
        boolean fits = mates[2 * a + 1] == NONE && mates[2 * b + 1] == NONE && cost(a, b) < Double.POSITIVE_INFINITY;
        if (!fits || (!paths.join(a, b) && fixedEdges < nodes - 1)) {
            consistent = false;
            return;
        }
        mates[mates[2 * a] == NONE ? 2 * a : 2 * a + 1] = b;
        mates[mates[2 * b] == NONE ? 2 * b : 2 * b + 1] = a;
        fixedEdges++;
    }

    /** Returns whether the fixed edges are roads, and form paths or a whole tour. */
    public boolean isConsistent() {
        return consistent;
    }

    /** Returns the cost of the edge between two nodes; infinite if there is none. */
    public double cost(int a, int b) {
        if (!directed) return distances.between(a, b);
        int from = Math.max(a, b) - cities;
        int to = Math.min(a, b);
        if (from < 0 || to >= cities) return Double.POSITIVE_INFINITY;
        return from == to ? 0 : distances.between(from, to);
    }

    /** Returns whether an edge between two nodes would be a leg, even if there is no such road. */
    public boolean faces(int a, int b) {
        return !directed || (a < cities) != (b < cities);
    }

    /** Returns whether every tour has this edge. */
    public boolean isFixed(int a, int b) {
        return fixedEdges > 0 && (mates[2 * a] == b || mates[2 * a + 1] == b);
    }

    /** Returns the other end of a node's fixed edge 0 or 1, or NONE. */
    public int mate(int node, int which) {
        return mates[2 * node + which];
    }

    /** Returns the cities' coordinates, if the nodes are the cities and their distances rise with them. */
    public @Nullable Points points() {
        return !directed && distances instanceof Points points && points.isSpatial() ? points : null;
    }

    /** Returns the cost of a cycle through all nodes; infinite if it lacks a fixed edge or takes a missing one. */
    public double length(int[] cycle) {
        double sum = 0;
        int fixed = 0;
        for (int k = 0, last = cycle[nodes - 1]; k < nodes; last = cycle[k++]) {
            sum += cost(last, cycle[k]);
            if (isFixed(last, cycle[k])) fixed++;
        }
        return fixed == fixedEdges ? sum : Double.POSITIVE_INFINITY;
    }

    /** Returns the median size of a sample of the costs along a cycle, without zero and infinity; 1 if none is left. */
    public double typicalCost(int[] cycle) {
        // An odd stride meets both the legs and the fixed edges of a directed instance.
        double[] sizes = IntStream.iterate(0, k -> k < nodes, k -> k + (nodes / SAMPLE | 1))
                .mapToDouble(k -> Math.abs(cost(cycle[k], cycle[(k + 1) % nodes])))
                .filter(size -> size > TINY && size < Double.POSITIVE_INFINITY)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    }

    /** Returns the cycle that visits the cities in an order. */
    public int[] cycle(int[] tour) {
        int[] cycle = new int[nodes];
        Arrays.setAll(cycle, k -> directed ? tour[k / 2] + k % 2 * cities : tour[k]);
        return cycle;
    }

    /** Returns a cycle's cities from city 0 on; where either way will do, towards the lower neighbour. */
    public int[] tour(int[] cycle) {
        int at = 0;
        while (cycle[at] != 0) at++;
        int after = cycle[(at + 1) % nodes];
        boolean forward = directed ? after == cities : after < cycle[(at + nodes - 1) % nodes];
        int step = (forward ? 1 : -1) * (nodes / cities);
        int[] tour = new int[cities];
        for (int k = 0; k < cities; k++) tour[k] = cycle[Math.floorMod(at + k * step, nodes)];
        return tour;
    }
}
