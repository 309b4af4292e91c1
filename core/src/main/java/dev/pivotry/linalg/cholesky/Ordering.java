package dev.pivotry.linalg.cholesky;

import dev.pivotry.linalg.cholesky.MinimumDegree.Score;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An order of elimination with its tree, in postorder, and the length of each row of the factor. */
public final class Ordering {
    /** Another search is tried when one factorisation takes this many operations for each entry that the first read. */
    private static final double WORTH_ANOTHER = 8;

    /** Dissection is tried when it takes this many for each entry of the matrix. */
    private static final double WORTH_DISSECTING = 2000;

    /** Where it wins and the factor is still costly, it is done again with up to so many tries for each separator. */
    private static final int MOST_TRIES = 5;

    private static final double UNLIMITED = Double.POSITIVE_INFINITY;
    private static final int PACE = 64;

    final Graph graph;

    /** The node at each step. */
    final int[] order;

    /** The step that each step's row first updates, or -1. */
    final int[] parent;

    /** The entries of each step's row, with the diagonal. */
    final int[] lengths;

    private double operations;

    /** The list entries that the search for this order read. */
    private long effort;

    Ordering(Graph graph, int[] nodes, Runnable checkpoint) {
        this.graph = graph;
        int n = nodes.length;
        int[] tree = tree(graph, nodes, checkpoint);
        int[] place = postorder(tree);
        order = new int[n];
        parent = new int[n];
        lengths = new int[n];
        for (int k = 0; k < n; k++) {
            order[place[k]] = nodes[k];
            parent[place[k]] = tree[k] < 0 ? -1 : place[tree[k]];
        }
        count(checkpoint);
    }

    /** Returns the ordering by approximate minimum fill. */
    public static Ordering of(Graph graph, Runnable checkpoint) {
        return within(graph, UNLIMITED, UNLIMITED, checkpoint).orElseThrow();
    }

    /**
     * As {@link #of}, but gives up once a factorisation is sure to take more than so many operations, or the search has
     * read so many list entries.
     */
    public static Optional<Ordering> within(Graph graph, double operations, double effort, Runnable checkpoint) {
        MinimumDegree search = new MinimumDegree(graph, Score.MEAN_FILL, new int[graph.size()], checkpoint);
        return found(graph, search, search.order(operations, effort), checkpoint);
    }

    private static Optional<Ordering> found(
            Graph graph, MinimumDegree search, int @Nullable [] nodes, Runnable checkpoint) {
        if (nodes == null) return Optional.empty();
        Ordering ordering = new Ordering(graph, nodes, checkpoint);
        ordering.effort = search.work();
        return Optional.of(ordering);
    }

    /** Returns the best of this ordering and the others that are worth trying for a few dozen factorisations. */
    public Ordering improved(Runnable checkpoint) {
        if (operations < WORTH_ANOTHER * effort) return this;
        Ordering best = orBetter(Score.DEGREE, new int[graph.size()], checkpoint);
        if (best.operations < WORTH_DISSECTING * (graph.entries() + graph.size())) return best;
        Ordering dissected = best.orBetter(Score.MEAN_FILL, Dissection.stages(graph, 1, checkpoint), checkpoint);
        double tries = dissected.operations / (2 * WORTH_DISSECTING * (graph.entries() + graph.size()));
        if (dissected == best || tries < 2) return dissected;
        int[] stages = Dissection.stages(graph, (int) Math.min(MOST_TRIES, 1 + tries), checkpoint);
        return dissected.orBetter(Score.MEAN_FILL, stages, checkpoint);
    }

    private Ordering orBetter(Score score, int[] stages, Runnable checkpoint) {
        MinimumDegree search = new MinimumDegree(graph, score, stages, checkpoint);
        return found(graph, search, search.order(operations, UNLIMITED), checkpoint)
                .filter(other -> other.operations < operations)
                .orElse(this);
    }

    /** Returns the floating-point operations of one factorisation. */
    public double operations() {
        return operations;
    }

    /** Returns the entries of the factor. */
    public long entries() {
        long sum = 0;
        for (int length : lengths) sum += length;
        return sum;
    }

    static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int k = 0; k < inverse.length; k++) inverse[permutation[k]] = k;
        return inverse;
    }

    /** Liu's elimination tree, with path compression. */
    private static int[] tree(Graph graph, int[] nodes, Runnable checkpoint) {
        int[] step = inverse(nodes);
        int[] tree = MinimumDegree.none(nodes.length);
        int[] ancestor = MinimumDegree.none(nodes.length);
        for (int k = 0; k < nodes.length; k++) {
            if (k % PACE == 0) checkpoint.run();
            for (int node : graph.neighbours()[nodes[k]]) {
                int at = step[node];
                while (at >= 0 && at < k) {
                    int next = ancestor[at];
                    ancestor[at] = k;
                    if (next < 0) tree[at] = k;
                    at = next;
                }
            }
        }
        return tree;
    }

    /** Returns each step's place in a postorder that keeps siblings in their order. */
    private static int[] postorder(int[] tree) {
        int n = tree.length;
        int[] size = new int[n];
        for (int k = 0; k < n; k++) {
            size[k]++;
            if (tree[k] >= 0) size[tree[k]] += size[k];
        }
        int[] place = new int[n];
        int[] free = new int[n + 1];
        free[n] = n - 1;
        for (int k = n - 1; k >= 0; k--) {
            int above = tree[k] < 0 ? n : tree[k];
            place[k] = free[above];
            free[above] -= size[k];
            free[k] = place[k] - 1;
        }
        return place;
    }

    /**
     * Column j of the factor is a subtree with root j. Each gets a 1 at every neighbour, a -1 where the paths from two
     * successive neighbours meet, and a -1 above its root; a row's length is then the sum over its descendants.
     */
    private void count(Runnable checkpoint) {
        int n = order.length;
        int[] step = inverse(order);
        int[] previous = MinimumDegree.none(n);
        int[] ancestor = MinimumDegree.none(n);
        for (int k = 0; k < n; k++) {
            if (k % PACE == 0) checkpoint.run();
            if (previous[k] < 0) lengths[k]++;
            for (int node : graph.neighbours()[order[k]]) {
                int later = step[node];
                if (later < k) continue;
                lengths[k]++;
                if (previous[later] >= 0) lengths[root(ancestor, previous[later])]--;
                previous[later] = k;
            }
            ancestor[k] = parent[k];
            if (parent[k] >= 0) lengths[parent[k]] += lengths[k] - 1;
            operations += (double) lengths[k] * lengths[k];
        }
    }

    private static int root(int[] ancestor, int from) {
        int root = from;
        while (ancestor[root] >= 0) root = ancestor[root];
        for (int at = from; at != root; ) {
            int next = ancestor[at];
            ancestor[at] = root;
            at = next;
        }
        return root;
    }
}
