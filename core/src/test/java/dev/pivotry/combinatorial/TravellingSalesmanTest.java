package dev.pivotry.combinatorial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Incumbent;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Status;
import dev.pivotry.testing.Notes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the salesman to the recursion of Held and Karp, and to tours that are planted. */
class TravellingSalesmanTest {
    private static final double NO_ROAD = Double.POSITIVE_INFINITY;

    enum Shape {
        SYMMETRIC,
        ASYMMETRIC,
        TIES,
        NEGATIVE,
        REAL,
        TINY,
        LARGE,
        HUGE,
        FEW_ROADS,
        FEW_ONE_WAY_ROADS,
        LARGE_FOR_MISSING;

        double[][] matrix(int n, SplittableRandom random) {
            boolean symmetric = this == SYMMETRIC
                    || this == FEW_ROADS
                    || (this != ASYMMETRIC && this != FEW_ONE_WAY_ROADS && random.nextBoolean());
            double[][] d = new double[n][n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) d[i][j] = symmetric && j < i ? d[j][i] : entry(random);
            }
            return d;
        }

        private double entry(SplittableRandom random) {
            return switch (this) {
                case SYMMETRIC, ASYMMETRIC -> random.nextInt(100);
                case TIES -> random.nextInt(3);
                case NEGATIVE -> random.nextInt(-50, 50);
                case REAL -> random.nextDouble();
                case TINY -> 1e-12 * random.nextDouble();
                case LARGE -> 1e7 + random.nextInt(1000);
                case HUGE -> 1e12 + random.nextInt(1000);
                case FEW_ROADS, FEW_ONE_WAY_ROADS -> random.nextInt(5) < 2 ? random.nextInt(100) : NO_ROAD;
                case LARGE_FOR_MISSING -> random.nextInt(5) < 2 ? random.nextInt(100) : Integer.MAX_VALUE;
            };
        }
    }

    static double heldKarp(double[][] d) {
        int m = d.length - 1;
        if (m == 0) return 0;
        double[][] best = new double[1 << m][m];
        double shortest = NO_ROAD;
        for (int set = 1; set < 1 << m; set++) {
            for (int last = 0; last < m; last++) {
                int rest = set & ~(1 << last);
                best[set][last] = rest == 0 ? d[m][last] : NO_ROAD;
                for (int before = 0; before < m && rest != set; before++) {
                    if ((rest >> before & 1) == 1) {
                        best[set][last] = Math.min(best[set][last], best[rest][before] + d[before][last]);
                    }
                }
                if (set == (1 << m) - 1) shortest = Math.min(shortest, best[set][last] + d[last][m]);
            }
        }
        return shortest;
    }

    static void assertIsTour(TravellingSalesman problem, Tour tour) {
        int[] cities = tour.cities();
        assertEquals(0, cities[0]);
        assertArrayEquals(
                IntStream.range(0, problem.cities()).toArray(),
                Arrays.stream(cities).sorted().toArray());
        double length = 0;
        for (int k = 0; k < cities.length; k++) length += problem.distance(cities[k], cities[(k + 1) % cities.length]);
        assertEquals(length, tour.objective());
    }

    /** A whole optimum below 1e9 is exact, and any other has nine digits. */
    static double tolerance(double optimum) {
        return optimum == Math.rint(optimum) && optimum < 1e9 ? 0 : 1e-9 * Math.abs(optimum);
    }

    private static void assertSolves(TravellingSalesman problem, double optimum, String label) {
        Tour tour = problem.solve();
        assertEquals(optimum == NO_ROAD ? Status.INFEASIBLE : Status.OPTIMAL, tour.status(), label);
        if (optimum == NO_ROAD) return;
        assertEquals(optimum, tour.objective(), tolerance(optimum), label);
        assertEquals(optimum, tour.bound(), 1e-8 * Math.abs(optimum), label);
        assertIsTour(problem, tour);
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void smallMatricesGetTheOptimumOfHeldAndKarp(Shape shape) {
        for (int seed = 0; seed < 13; seed++) {
            double[][] d = shape.matrix(1 + seed % 13, new SplittableRandom(seed));
            assertSolves(TravellingSalesman.ofMatrix(d), heldKarp(d), shape + " " + seed);
        }
    }

    @Test
    void pointsInOneToThreeDimensionsAndOnTopOfEachOtherGetTheOptimum() {
        for (int seed = 0; seed < 18; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] points = new double[9 + seed % 5][];
            int dimensions = 1 + seed % 3;
            int range = seed % 2 == 0 ? 3 : 1000;
            Arrays.setAll(
                    points,
                    k -> random.ints(dimensions, 0, range).asDoubleStream().toArray());
            double[][] d = new double[points.length][points.length];
            for (int i = 0; i < d.length; i++) {
                double[] a = points[i];
                Arrays.setAll(
                        d[i],
                        j -> Math.sqrt(IntStream.range(0, dimensions)
                                .mapToDouble(k -> Math.pow(a[k] - points[j][k], 2))
                                .sum()));
            }
            assertSolves(TravellingSalesman.ofPoints(points), heldKarp(d), "seed " + seed);
        }
    }

    /**
     * The generalised Petersen graph G(n, 2) has a Hamiltonian cycle unless n is 5 modulo 6, and always such a path.
     */
    private static TravellingSalesman petersen(int n, double detour) {
        double[][] d = new double[2 * n][2 * n];
        for (double[] row : d) Arrays.fill(row, detour);
        for (int k = 0; k < n; k++) {
            for (int[] road : new int[][] {{k, (k + 1) % n}, {k, n + k}, {n + k, n + (k + 2) % n}}) {
                d[road[0]][road[1]] = 1;
                d[road[1]][road[0]] = 1;
            }
        }
        return TravellingSalesman.ofMatrix(d);
    }

    @Test
    void theSearchProvesThatPetersenGraphsNeedADetour() {
        assertSolves(petersen(5, NO_ROAD), NO_ROAD, "5");
        assertSolves(petersen(11, NO_ROAD), NO_ROAD, "11");
        assertSolves(petersen(12, NO_ROAD), 24, "12");
        assertSolves(petersen(11, 10), 31, "11 with detours");
    }

    @Test
    void everyLimitLeavesATourAndATrueBound() {
        TravellingSalesman problem = petersen(11, 10);
        int[] polls = {0};
        Tour whole = problem.solve(Options.defaults().withCancel(() -> ++polls[0] < 0));
        assertTrue(whole.nodes() > 1);
        List<Tour> stopped = new ArrayList<>();
        for (int at = 0; at < polls[0] / 2; at += 1 + at / 2) {
            int[] left = {at};
            stopped.add(problem.solve(Options.defaults().withCancel(() -> left[0]-- <= 0)));
            assertEquals(Status.INTERRUPTED, stopped.get(stopped.size() - 1).status());
        }
        Map<Status, Options> limits = Map.of(
                Status.TIME_LIMIT, Options.defaults().withTimeLimit(Duration.ZERO),
                Status.ITERATION_LIMIT, Options.defaults().withIterationLimit(5),
                Status.NODE_LIMIT, Options.defaults().withNodeLimit(1));
        limits.forEach((status, options) -> {
            stopped.add(problem.solve(options));
            assertEquals(status, stopped.get(stopped.size() - 1).status());
        });
        for (Tour tour : stopped) {
            assertIsTour(problem, tour);
            assertTrue(tour.bound() >= 22 && tour.bound() <= 31 && tour.objective() >= 31, tour + " " + tour.bound());
        }
    }

    @Test
    void aLargeGridGetsATourWithinTheGapAskedFor() {
        double[][] points = IntStream.range(0, 2500)
                .map(k -> k * 7 % 2500)
                .mapToObj(k -> new double[] {k / 50, k % 50})
                .toArray(double[][]::new);
        TravellingSalesman problem = TravellingSalesman.ofPoints(points);
        Tour tour = problem.solve(Options.defaults().withGap(0.01));
        assertEquals(Status.OPTIMAL, tour.status());
        assertIsTour(problem, tour);
        assertEquals(2500, tour.bound(), 1e-6);
        assertTrue(tour.objective() <= 2500 / 0.99);
    }

    @Test
    void manyCitiesAtEachPlaceAreVisitedTogether() {
        double[][] points = IntStream.range(0, 600)
                .mapToObj(k -> new double[] {k % 4, k % 3})
                .toArray(double[][]::new);
        Tour tour = TravellingSalesman.ofPoints(points).solve(Options.defaults().withIterationLimit(0));
        assertEquals(12, tour.objective());
    }

    @Test
    void theListenerHearsEachBetterTourAndAStartIsTheFirst() {
        TravellingSalesman problem = TravellingSalesman.ofMatrix(Shape.ASYMMETRIC.matrix(30, new SplittableRandom(1)));
        List<Incumbent> heard = new ArrayList<>();
        Options options = Options.defaults().withListener(new Listener() {
            @Override
            public void improved(Incumbent solution) {
                heard.add(solution);
            }
        });
        Tour tour = problem.solve(options);
        Incumbent last = heard.get(heard.size() - 1);
        assertEquals(tour.objective(), last.objective());
        assertEquals(2, last.value(Integer.toString(tour.cities()[1])));
        assertArrayEquals(tour.cities(), problem.solve().cities());
        heard.clear();
        problem.solve(options.withStart(last.values()));
        assertEquals(List.of("start"), heard.stream().map(Incumbent::source).toList());
    }

    @Test
    void badArgumentsAreRefusedByPlace() {
        Notes.assertMentions(
                assertThrows(
                        IllegalArgumentException.class,
                        () -> TravellingSalesman.ofMatrix(new double[][] {{0, 1}, {1}})),
                "row 1");
        Notes.assertMentions(
                assertThrows(
                        IllegalArgumentException.class,
                        () -> TravellingSalesman.ofMatrix(new double[][] {{0, Double.NaN}, {1, 0}})),
                "from 0 to 1");
        Notes.assertMentions(
                assertThrows(
                        IllegalArgumentException.class,
                        () -> TravellingSalesman.ofPoints(new double[][] {{0, 1}, {1}})),
                "city 1");
        assertThrows(
                PivotryException.class,
                () -> petersen(5, 2).solve(Options.defaults().withMethod(Method.BARRIER)));
        assertThrows(
                PivotryException.class,
                () -> petersen(5, 2).solve(Options.defaults().withStart(1, 2)));
        assertThrows(
                IllegalStateException.class, () -> petersen(5, NO_ROAD).solve().cities());
    }
}
