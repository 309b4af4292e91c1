package dev.pivotry.tsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Options;
import dev.pivotry.run.Run;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Graph;
import dev.pivotry.tsp.graph.Instance;
import dev.pivotry.tsp.graph.Metric;
import dev.pivotry.tsp.graph.Nearness;
import dev.pivotry.tsp.graph.Points;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the pricing of edges by a k-d tree and a shortlist to a look at all of them. */
class PricesTest {
    @ParameterizedTest
    @EnumSource(Metric.class)
    void theBoundAndTheCheapestEdgesAreThoseOfAllPairs(Metric metric) {
        int n = 80;
        SplittableRandom random = new SplittableRandom(metric.ordinal());
        double[] coordinates = new double[3 * n];
        Arrays.setAll(coordinates, k -> k % 3 < metric.dimensions() ? random.nextInt(-600, 600) / 10.0 : 0);
        Graph graph = new Graph(Instance.of(new Points(metric, coordinates)));
        Run run = new Run(Options.defaults());
        double typical = graph.typicalCost(IntStream.range(0, n).toArray());
        double[] duals = random.doubles(n, -typical / 10, typical / 5).toArray();
        Prices prices = new Prices(graph, new Nearness(graph, run), duals, List.of(), run);
        prices.price(new Edges.Builder(n).distinct(), 0);
        Prices.Selection few = prices.cheapest(prices.bound() + typical, 3 * n);
        double bound = 2 * Arrays.stream(duals).sum();
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < a; b++) {
                double reduced = graph.cost(a, b) - duals[a] - duals[b];
                bound += Math.min(0, reduced);
                if (few.edges().find(a, b) == Graph.NONE) {
                    assertTrue(prices.bound() + Math.max(0, reduced) >= few.outside() - 1e-6);
                }
            }
        }
        assertEquals(bound, prices.bound(), 1e-6);
        assertTrue(few.edges().count >= 3 * n && few.edges().count <= 6 * n);
    }
}
