package dev.pivotry.tsp.cuts;

import dev.pivotry.mip.base.IntList;
import dev.pivotry.run.Run;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Partition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Finds violated cuts: subtours, then blossoms, and then combs as the blossoms of graphs that are shrunk at random. */
public final class Separator {
    private static final double ZERO = 1e-7;

    /** Two nodes of degree 2 with an edge this heavy shrink to a node of degree 2. */
    private static final double TIGHT = 1 - 1e-6;

    /** The graph has too few nodes for a comb below this. */
    private static final int SMALLEST_COMB = 6;

    /** Nested sets could take quadratic room, so their sizes add up to about this many times the nodes at most. */
    private static final int MEMBERS_PER_NODE = 30;

    private static final int TRIES_AT_NODE = 1;

    /** So many cuts, and one more for so many nodes, are enough at a node of the search, and end the shrinking. */
    private static final int FEW = 20;

    private final int cities;
    private final Run run;
    private final SplittableRandom random = new SplittableRandom(1);

    /** Takes the number of cities, which is half that of the nodes in a directed instance. */
    public Separator(int cities, Run run) {
        this.cities = cities;
        this.run = run;
    }

    /** Returns subtour cuts that a point violates, the smallest first. If there is one, the list is not empty. */
    public List<Cut> subtours(Edges edges, double[] x) {
        Set<Cut> cuts = new LinkedHashSet<>();
        long[] room = {(long) MEMBERS_PER_NODE * edges.nodes};
        Subtours.separate(
                edges.above(x, ZERO),
                set -> {
                    if (room[0] > 0 && cuts.add(Cut.subtour(edges.nodes, set))) room[0] -= set.length;
                },
                run);
        return bySize(cuts);
    }

    /**
     * Returns blossoms that a point violates, and the combs that so many tries at shrinking show; the smallest first.
     */
    public List<Cut> combs(Edges edges, double[] x, int tries) {
        Set<Cut> cuts = new LinkedHashSet<>();
        Shrunk whole = Shrunk.of(edges.above(x, ZERO));
        if (cities < edges.nodes) {
            // With each city as one node again, the combs of the symmetric problem apply.
            Partition pairs = new Partition(edges.nodes);
            for (int city = 0; city < cities; city++) pairs.join(city, city + cities);
            findCombs(whole.merged(pairs), edges.nodes, tries, cuts);
        }
        if (cuts.isEmpty()) findCombs(whole, edges.nodes, tries, cuts);
        return bySize(cuts);
    }

    private void findCombs(Shrunk first, int nodes, int tries, Set<Cut> cuts) {
        Blossoms.separate(first, nodes, cuts::add, run);
        Shrunk base = withShortPaths(first);
        for (int k = 0; k < tries; k++) {
            for (Shrunk graph = shrink(base); graph != null && cuts.size() < FEW + nodes / FEW; graph = shrink(graph)) {
                Blossoms.separate(graph, nodes, cuts::add, run);
            }
        }
    }

    /** Returns a few cuts for a node of the search. */
    public List<Cut> atNode(Edges edges, double[] x) {
        List<Cut> cuts = subtours(edges, x);
        if (cuts.isEmpty()) cuts = combs(edges, x, TRIES_AT_NODE);
        return cuts.subList(0, Math.min(cuts.size(), FEW + edges.nodes / FEW));
    }

    private static List<Cut> bySize(Set<Cut> cuts) {
        List<Cut> list = new ArrayList<>(cuts);
        list.sort(Comparator.comparingInt(Cut::size));
        return list;
    }

    /** Shrinks each path of whole edges to one edge. */
    private static Shrunk withShortPaths(Shrunk graph) {
        Edges edges = graph.edges();
        Partition merges = new Partition(edges.nodes);
        int[] whole = new int[edges.nodes];
        for (int e = 0; e < edges.count; e++) {
            if (edges.value[e] < TIGHT) continue;
            whole[edges.from[e]]++;
            whole[edges.to[e]]++;
        }
        for (int e = 0; e < edges.count; e++) {
            if (whole[edges.from[e]] == 2 && whole[edges.to[e]] == 2) merges.join(edges.from[e], edges.to[e]);
        }
        boolean[] attached = new boolean[edges.nodes];
        for (int e = 0; e < edges.count; e++) {
            if ((whole[edges.from[e]] == 2) == (whole[edges.to[e]] == 2)) continue;
            int inner = whole[edges.from[e]] == 2 ? edges.from[e] : edges.to[e];
            if (attached[merges.find(inner)]) continue;
            merges.join(edges.from[e], edges.to[e]);
            attached[merges.find(inner)] = true;
        }
        return graph.merged(merges);
    }

    /** Shrinks some of the whole edges; returns null if there is none, or nothing to gain. */
    private @Nullable Shrunk shrink(Shrunk graph) {
        run.checkpoint();
        Edges edges = graph.edges();
        IntList tight = new IntList();
        for (int e = 0; e < edges.count; e++) {
            if (edges.value[e] >= TIGHT) tight.add(e);
        }
        if (tight.isEmpty() || edges.nodes <= SMALLEST_COMB) return null;
        Partition merges = new Partition(edges.nodes);
        int sure = random.nextInt(tight.size());
        for (int k = 0; k < tight.size(); k++) {
            if (k == sure || random.nextInt(3) == 0) merges.join(edges.from[tight.get(k)], edges.to[tight.get(k)]);
        }
        return graph.merged(merges);
    }
}
