package dev.pivotry.tsp.local;

import dev.pivotry.run.Run;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Graph;
import dev.pivotry.tsp.graph.Instance;
import dev.pivotry.tsp.graph.Nearness;
import dev.pivotry.tsp.graph.Points;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A start for cities of which many share their places. Those are each other's only near neighbours, which blinds the
 * local search; so the places are toured instead, and each one's cities are visited together.
 */
public final class Places {
    /** It pays if there are fewer places than this share of the cities. */
    private static final double FEW = 0.9;

    private static final int NEAREST = 5;
    private static final int KICKS_PER_PLACE = 2;
    private static final int MOST_KICKS = 5000;

    private Places() {}

    /** Returns a cycle that ignores any fixed edges, or null if the cities have no coordinates or seldom share them. */
    public static int @Nullable [] cycle(Graph graph, Run run) {
        Points points = graph.points();
        if (points == null) return null;
        int[][] groups = points.samePlaces(run);
        if (groups.length >= FEW * graph.nodes) return null;
        int[] order = IntStream.range(0, groups.length).toArray();
        if (groups.length > 3) {
            int[] firsts = Arrays.stream(groups).mapToInt(group -> group[0]).toArray();
            order = tour(new Graph(Instance.of(points.only(firsts))), run);
        }
        return Arrays.stream(order)
                .flatMap(place -> Arrays.stream(groups[place]))
                .toArray();
    }

    private static int[] tour(Graph places, Run run) {
        Nearness nearness = new Nearness(places, run);
        int[][] neighbours = new int[places.nodes][];
        Edges.Builder near = new Edges.Builder(places.nodes);
        for (int place = 0; place < places.nodes; place++) {
            run.checkpoint();
            neighbours[place] = nearness.neighbours(place, NEAREST);
            for (int other : neighbours[place]) near.add(place, other, places.cost(place, other));
        }
        Edges edges = near.distinct();
        LinKernighan local =
                new LinKernighan(places, neighbours, Greedy.cycle(places, edges, e -> edges.value[e], run), 0, run);
        // The effort is capped, because this tour is lost if a limit comes first.
        local.improve(Math.min((long) KICKS_PER_PLACE * places.nodes, MOST_KICKS));
        return local.best();
    }
}
