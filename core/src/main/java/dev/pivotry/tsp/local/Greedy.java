package dev.pivotry.tsp.local;

import dev.pivotry.mip.base.Order;
import dev.pivotry.run.Run;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Graph;
import dev.pivotry.tsp.graph.Partition;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Builds a cycle from the fixed edges, then from the best edges that fit, and then from path to nearest path. */
public final class Greedy {
    private final Graph graph;
    private final Partition paths;
    private final Edges.Builder taken;
    private final int[] degree;

    /** For the end of a path, its other end. */
    private final int[] farEnd;

    private Greedy(Graph graph) {
        this.graph = graph;
        paths = new Partition(graph.nodes);
        taken = new Edges.Builder(graph.nodes);
        degree = new int[graph.nodes];
        farEnd = IntStream.range(0, graph.nodes).toArray();
    }

    /** Returns a cycle with every fixed edge, which prefers edges of low rank. It may use missing roads. */
    public static int[] cycle(Graph graph, Edges edges, IntToDoubleFunction rank, Run run) {
        Greedy greedy = new Greedy(graph);
        for (int node = 0; node < graph.nodes; node++) {
            for (int which = 0; which < 2; which++) {
                if (graph.mate(node, which) > node) greedy.take(node, graph.mate(node, which));
            }
        }
        run.checkpoint();
        int[] order = Order.rising(edges.count, rank);
        run.checkpoint();
        for (int e : order) greedy.take(edges.from[e], edges.to[e]);
        greedy.joinPaths(run);
        return greedy.taken.distinct().walk();
    }

    private void take(int a, int b) {
        if (degree[a] == 2 || degree[b] == 2 || !paths.join(a, b)) return;
        degree[a]++;
        degree[b]++;
        taken.add(a, b, 0);
        int beyondA = farEnd[a];
        int beyondB = farEnd[b];
        farEnd[beyondA] = beyondB;
        farEnd[beyondB] = beyondA;
    }

    private void joinPaths(Run run) {
        int[] ends =
                IntStream.range(0, graph.nodes).filter(node -> degree[node] < 2).toArray();
        int count = ends.length;
        int first = ends[0];
        while (taken.size() < graph.nodes - 1) {
            run.checkpoint();
            int last = farEnd[first];
            int best = Graph.NONE;
            double least = Double.POSITIVE_INFINITY;
            int kept = 0;
            for (int k = 0; k < count; k++) {
                int end = ends[k];
                if (degree[end] == 2 || end == first || end == last) continue;
                ends[kept++] = end;
                double cost = graph.cost(last, end);
                if (cost < least || (best == Graph.NONE && graph.faces(last, end))) {
                    best = end;
                    least = cost;
                }
            }
            count = kept;
            take(last, best);
        }
    }
}
