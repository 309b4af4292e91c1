package dev.pivotry.tsp.cuts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Options;
import dev.pivotry.run.Run;
import dev.pivotry.tsp.graph.Edges;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Separates averages of random 2-factors, and holds the cuts to every tour and every subset. */
class SeparatorTest {
    private static final int NODES = 11;

    private static int crossings(Cut cut, int a, int b) {
        return (int) Arrays.stream(cut.sets)
                .filter(set -> Arrays.binarySearch(set, a) >= 0 != Arrays.binarySearch(set, b) >= 0)
                .count();
    }

    private static double slack(Cut cut, Edges point) {
        return IntStream.range(0, point.count)
                        .mapToDouble(e -> point.value[e] * crossings(cut, point.from[e], point.to[e]))
                        .sum()
                - cut.crossings;
    }

    /** Returns the fewest crossings of any tour, by the recursion over subsets. */
    private static int fewestCrossings(Cut cut) {
        int m = NODES - 1;
        int[][] cost = new int[NODES][NODES];
        for (int a = 0; a < NODES; a++) {
            for (int b = 0; b < NODES; b++) cost[a][b] = crossings(cut, a, b);
        }
        int[][] best = new int[1 << m][m];
        for (int set = 1; set < 1 << m; set++) {
            for (int last = 0; last < m; last++) {
                int rest = set & ~(1 << last);
                best[set][last] = rest == 0 ? cost[m][last] : 1000;
                for (int before = 0; before < m && rest != set; before++) {
                    if ((rest >> before & 1) == 1) {
                        best[set][last] = Math.min(best[set][last], best[rest][before] + cost[before][last]);
                    }
                }
            }
        }
        return IntStream.range(0, m)
                .map(last -> best[(1 << m) - 1][last] + cost[last][m])
                .min()
                .orElseThrow();
    }

    private static int[] shuffled(SplittableRandom random) {
        return random.ints(0, NODES).distinct().limit(NODES).toArray();
    }

    private static void addLoop(Edges.Builder point, int[] order, int from, int to, double value) {
        for (int k = from; k < to; k++) point.add(order[k], order[k + 1 == to ? from : k + 1], value);
    }

    @Test
    void theLeastSubtourCutIsFoundAndOnlyViolatedOnes() {
        int violated = 0;
        for (int seed = 0; seed < 150; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Edges.Builder sum = new Edges.Builder(NODES);
            int[] order = shuffled(random);
            for (double share : new double[] {0.5, 0.3, 0.2}) {
                int split = random.nextInt(3) == 0 ? 0 : random.nextInt(3, NODES - 2);
                addLoop(sum, order, 0, split, share);
                addLoop(sum, order, split, NODES, share);
                if (random.nextBoolean()) order = shuffled(random);
            }
            Edges point = sum.summed();
            double least = 0;
            for (int set = 1; set < 1 << NODES - 1; set++) {
                double border = 0;
                for (int e = 0; e < point.count; e++) {
                    border += point.value[e] * ((set >> point.from[e] ^ set >> point.to[e]) & 1);
                }
                least = Math.min(least, border - 2);
            }
            List<Cut> cuts = new Separator(NODES, new Run(Options.defaults())).subtours(point, point.value);
            assertEquals(
                    least,
                    cuts.stream().mapToDouble(cut -> slack(cut, point)).min().orElse(0),
                    1e-9,
                    "seed " + seed);
            for (Cut cut : cuts) assertTrue(slack(cut, point) < 0 && cut.sets[0].length > 0);
            if (!cuts.isEmpty()) violated++;
        }
        assertTrue(violated > 20);
    }

    @Test
    void combsAreViolatedAndCutOffNoTour() {
        for (int seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int[] at = shuffled(random);
            // Two triangles of halves, joined by three paths, with or without a share of a tour.
            double share = seed % 2 == 0 ? 1 : 0.96;
            Edges.Builder sum = new Edges.Builder(NODES);
            addLoop(sum, at, 0, 3, share / 2);
            addLoop(sum, at, 3, 6, share / 2);
            for (int[] path : new int[][] {{0, 3}, {1, 6, 7, 4}, {2, 8, 9, 10, 5}}) {
                for (int k = 1; k < path.length; k++) sum.add(at[path[k - 1]], at[path[k]], share);
            }
            if (share < 1) addLoop(sum, shuffled(random), 0, NODES, 1 - share);
            Edges point = sum.summed();
            List<Cut> cuts = new Separator(NODES, new Run(Options.defaults())).combs(point, point.value, 3);
            assertFalse(cuts.isEmpty(), "seed " + seed);
            for (Cut cut : cuts) {
                assertTrue(slack(cut, point) < 0, "seed " + seed);
                assertTrue(fewestCrossings(cut) >= cut.crossings, "seed " + seed);
            }
        }
    }
}
