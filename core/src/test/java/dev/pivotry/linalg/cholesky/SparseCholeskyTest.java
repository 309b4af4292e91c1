package dev.pivotry.linalg.cholesky;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.cpu.ProcessorKernels;
import dev.pivotry.linalg.cholesky.MinimumDegree.Score;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseCholeskyTest {
    private static final Runnable NO_LIMIT = () -> {};

    @Test
    void solvesQuasiDefiniteSystemsOfEveryDensity() {
        SplittableRandom random = new SplittableRandom(1);
        for (int seed = 0; seed < 60; seed++) {
            int n = seed < 3 ? 700 : random.nextInt(150);
            int positives = seed % 2 == 0 ? n : random.nextInt(n + 1);
            double[][] k = matrix(n, positives, seed == 0 ? 0.2 : random.nextDouble(8) / Math.max(1, n), random);
            double[] x = random.doubles(n, -1, 1).toArray();
            assertArrayEquals(x, solve(k, positives, times(k, x)), 1e-10, "seed " + seed);
        }
    }

    @Test
    void dependentRowsStillGiveASolutionOfAConsistentSystem() {
        double[][] k = {{1, 1, 2}, {1, 2, 3}, {2, 3, 5}};
        double[] b = {3, 4, 7};
        assertArrayEquals(b, times(k, solve(k, 3, b)), 1e-8);
    }

    @Test
    void everyOrderingCountsTheEntriesThatEliminationMakes() {
        SplittableRandom random = new SplittableRandom(2);
        for (int seed = 0; seed < 30; seed++) {
            int n = random.nextInt(1, 500);
            Graph graph = graph(matrix(n, n, random.nextDouble(6) / n, random));
            int[] stages = seed % 3 == 0 ? new int[n] : Dissection.stages(graph, 2, NO_LIMIT);
            Ordering ordering = order(graph, Score.values()[seed % 2], stages);
            assertArrayEquals(
                    IntStream.range(0, n).toArray(),
                    Arrays.stream(ordering.order).sorted().toArray());
            int[] step = Ordering.inverse(ordering.order);
            BitSet[] rows = new BitSet[n];
            Arrays.setAll(rows, k -> new BitSet());
            for (int k = 0; k < n; k++) {
                for (int node : graph.neighbours()[ordering.order[k]]) rows[k].set(step[node]);
                rows[k].clear(0, k + 1);
                assertEquals(rows[k].cardinality() + 1, ordering.lengths[k], "seed " + seed);
                if (!rows[k].isEmpty()) rows[rows[k].nextSetBit(0)].or(rows[k]);
            }
        }
    }

    @Test
    void aTreeHasNoFill() {
        SplittableRandom random = new SplittableRandom(3);
        double[][] k = new double[300][300];
        for (int node = 1; node < k.length; node++) {
            int parent = random.nextInt(node);
            k[node][parent] = 1;
            k[parent][node] = 1;
        }
        assertEquals(
                2 * k.length - 1,
                order(graph(k), Score.DEGREE, new int[k.length]).entries());
    }

    @Test
    void dissectionBeatsMinimumDegreeOnACube() {
        int side = 20;
        int[][] neighbours = new int[side * side * side][];
        Arrays.setAll(
                neighbours,
                v -> IntStream.of(1, side, side * side)
                        .flatMap(d -> IntStream.of(v / d % side > 0 ? v - d : -1, v / d % side < side - 1 ? v + d : -1))
                        .filter(u -> u >= 0)
                        .toArray());
        Graph cube = new Graph(neighbours);
        double greedy = order(cube, Score.DEGREE, new int[cube.size()]).operations();
        double dissected = order(cube, Score.MEAN_FILL, Dissection.stages(cube, 2, NO_LIMIT))
                .operations();
        assertTrue(dissected < greedy, dissected + " against " + greedy);
    }

    private static Ordering order(Graph graph, Score score, int[] stages) {
        return new Ordering(
                graph,
                new MinimumDegree(graph, score, stages, NO_LIMIT).order(Double.MAX_VALUE, Double.MAX_VALUE),
                NO_LIMIT);
    }

    /** Returns a diagonally dominant matrix. */
    private static double[][] matrix(int n, int positives, double density, SplittableRandom random) {
        double[][] k = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                if (random.nextDouble() < density) k[i][j] = random.nextDouble(-1, 1);
                k[j][i] = k[i][j];
            }
        }
        for (int i = 0; i < n; i++) {
            k[i][i] = (i < positives ? 1 : -1)
                    * (1 + Arrays.stream(k[i]).map(Math::abs).sum());
        }
        return k;
    }

    private static Graph graph(double[][] k) {
        int[][] neighbours = new int[k.length][];
        Arrays.setAll(
                neighbours,
                i -> IntStream.range(0, k.length)
                        .filter(j -> j != i && k[i][j] != 0)
                        .toArray());
        return new Graph(neighbours);
    }

    private static double[] times(double[][] k, double[] x) {
        return Arrays.stream(k)
                .mapToDouble(row -> IntStream.range(0, x.length)
                        .mapToDouble(j -> row[j] * x[j])
                        .sum())
                .toArray();
    }

    private static double[] solve(double[][] k, int positives, double[] b) {
        try (Kernels kernels = ProcessorKernels.scalar(Session.of(1));
                SparseCholesky factor =
                        new SparseCholesky(Ordering.of(graph(k), NO_LIMIT), positives, kernels, NO_LIMIT)) {
            int[] step = factor.steps();
            int[] node = Ordering.inverse(step);
            factor.factor((row, place, panel, offset) -> {
                for (int col = row; col < k.length; col++) {
                    if (k[node[row]][node[col]] != 0) panel[offset + place[col]] += k[node[row]][node[col]];
                }
            });
            double[] x = Arrays.stream(node).mapToDouble(j -> b[j]).toArray();
            factor.solve(x);
            return Arrays.stream(step).mapToDouble(j -> x[j]).toArray();
        }
    }
}
