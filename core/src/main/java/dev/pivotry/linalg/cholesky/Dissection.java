package dev.pivotry.linalg.cholesky;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Nested dissection, as stages for {@link MinimumDegree}: each separator comes after the two sides that it parts. */
final class Dissection {
    private static final int LEVELS = 6;
    private static final int SMALLEST = 200;

    /** The separators of so many levels decide most of the work, and are the best of several. */
    private static final int CAREFUL_LEVELS = 4;

    private final Graph graph;
    private final int tries;
    private final Runnable checkpoint;
    private final int[] stages;
    private final int[] scratch;
    private final SplittableRandom random = new SplittableRandom(1);

    private Dissection(Graph graph, int tries, Runnable checkpoint) {
        this.graph = graph;
        this.tries = tries;
        this.checkpoint = checkpoint;
        stages = new int[graph.size()];
        scratch = MinimumDegree.none(graph.size());
    }

    static int[] stages(Graph graph, int tries, Runnable checkpoint) {
        Dissection dissection = new Dissection(graph, tries, checkpoint);
        dissection.cut(
                IntStream.range(0, graph.size())
                        .filter(v -> !graph.isCrowded(v))
                        .toArray(),
                LEVELS);
        return dissection.stages;
    }

    private void cut(int[] nodes, int level) {
        if (level == 0 || nodes.length < SMALLEST) return;
        WeightedGraph part = WeightedGraph.of(graph, nodes, scratch, checkpoint);
        Separator best = Separator.of(part, random, checkpoint);
        for (int k = 1; k < tries && level > LEVELS - CAREFUL_LEVELS; k++) {
            best = best.orLighter(Separator.of(part, random, checkpoint));
        }
        for (int node : on(best, Separator.CUT, nodes)) stages[node] = level;
        cut(on(best, 0, nodes), level - 1);
        cut(on(best, 1, nodes), level - 1);
    }

    private static int[] on(Separator separator, int side, int[] nodes) {
        return IntStream.range(0, nodes.length)
                .filter(k -> separator.side[k] == side)
                .map(k -> nodes[k])
                .toArray();
    }
}
