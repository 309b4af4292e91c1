package dev.pivotry.lp.tableau;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Check;
import dev.pivotry.Pivotry;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.cpu.ProcessorKernels;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpResult;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.LpAssertions;
import dev.pivotry.testing.PlantedLp;
import dev.pivotry.testing.Variants;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableauSimplexTest {
    private static final Options TABLEAU = Options.defaults().withMethod(Method.TABLEAU);

    /** Rank-1 pivots; held pivots with a sketch, and with Devex weights; a working set of rows, and of columns. */
    @ParameterizedTest
    @CsvSource({
        "40, 60, 1",
        "150, 230, 1",
        "230, 150, 0.5",
        "200, 260, 0.04",
        "2500, 12, 1",
        "12, 2500, 1",
        "9, 900, 0.2"
    })
    void aPlantedOptimumIsFound(int m, int n, double density) {
        for (int seed = 0; seed < 4; seed++) {
            PlantedLp planted = PlantedLp.of(m, n, density, seed);
            SplittableRandom random = new SplittableRandom(seed);
            Problem disguised =
                    Variants.disguised(planted.problem(), random, () -> Math.pow(10, random.nextDouble(-3, 3)));
            for (Problem problem : List.of(planted.problem(), disguised)) {
                LpAssertions.assertAnswer(
                        Status.OPTIMAL, planted.optimum(), Pivotry.solve(problem, TABLEAU), "seed " + seed);
            }
        }
    }

    /** The last row is the sum of the others, which are all at least 1, and may not reach their count. */
    @ParameterizedTest
    @CsvSource({"30, 40", "160, 240", "1500, 10", "10, 1500"})
    void infeasibilityIsProvedInEveryShape(int m, int n) {
        double[][] a = positive(m, n);
        Arrays.fill(a[m - 1], 0);
        for (int i = 0; i < m - 1; i++) {
            for (int j = 0; j < n; j++) a[m - 1][j] += a[i][j];
        }
        double[] lower =
                IntStream.range(0, m).mapToDouble(i -> i < m - 1 ? 1 : 0).toArray();
        double[] upper = IntStream.range(0, m)
                .mapToDouble(i -> i < m - 1 ? 1e30 : m - 1.001)
                .toArray();
        Problem problem = Problem.builder(DenseMatrix.of(a))
                .minimize(a[0])
                .rowBounds(lower, upper)
                .build();
        LpAssertions.assertAnswer(Status.INFEASIBLE, Double.NaN, Pivotry.solve(problem, TABLEAU), "");
    }

    /** The last column cancels the first in every row, and gains more than the first costs. */
    @ParameterizedTest
    @CsvSource({"30, 40", "160, 240", "1500, 10", "10, 1500"})
    void unboundednessIsProvedInEveryShape(int m, int n) {
        double[][] a = positive(m, n);
        for (double[] row : a) row[n - 1] = -row[0];
        double[] costs =
                IntStream.range(0, n).mapToDouble(j -> j < n - 1 ? 1 : -1.001).toArray();
        Problem problem = Problem.builder(DenseMatrix.of(a))
                .minimize(costs)
                .rowBounds(1, 10)
                .build();
        LpAssertions.assertAnswer(Status.UNBOUNDED, Double.NaN, Pivotry.solve(problem, TABLEAU), "");
    }

    private static double[][] positive(int m, int n) {
        SplittableRandom random = new SplittableRandom(m);
        return IntStream.range(0, m)
                .mapToObj(i -> random.ints(n, 8, 64).asDoubleStream().toArray())
                .toArray(double[][]::new);
    }

    /** Equal costs tie every reduced cost; only perturbing all of them, and not just the zeros, ends the stall. */
    @Test
    void equalCostsDoNotStallTheDualMethod() {
        SplittableRandom random = new SplittableRandom(400);
        Problem cover = Problem.builder(DenseMatrix.generate(
                        300, 600, (i, entries) -> Arrays.setAll(entries, j -> random.nextDouble() < 0.3 ? 1 : 0)))
                .minimize(IntStream.range(0, 600).mapToDouble(j -> 1).toArray())
                .columnBounds(0, 1)
                .rowBounds(1, Double.POSITIVE_INFINITY)
                .build();
        assertEquals(
                Status.OPTIMAL,
                Pivotry.solve(cover, TABLEAU.withIterationLimit(1500)).status());
    }

    @Test
    void aLimitReturnsThePointReachedAndItsBasisResumes() {
        PlantedLp planted = PlantedLp.of(150, 230, 1, 9);
        Solution cold = Pivotry.solve(planted.problem(), TABLEAU);
        Solution cut = Pivotry.solve(planted.problem(), TABLEAU.withIterationLimit(cold.iterations() - 3));
        assertEquals(Status.ITERATION_LIMIT, cut.status());
        assertTrue(cut.hasValues());
        Run run = new Run(TABLEAU);
        try (Kernels kernels = ProcessorKernels.scalar(Session.of(1))) {
            LpResult warm = new TableauSimplex(kernels)
                    .solve(planted.problem(), Care.NORMAL, cut.basis().orElseThrow(), run);
            assertEquals(
                    planted.optimum(),
                    Check.feasible(planted.problem(), warm.values()).objective(),
                    1e-6);
            assertTrue(run.iterations() < 30, "iterations: " + run.iterations());
        }
    }

    @Test
    void aSingularStartBasisIsRepaired() {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 2, 1}, new double[] {2, 4, 1}))
                .maximize(3, 5, 2)
                .rowBounds(new double[] {0, 0}, new double[] {4, 6})
                .build();
        Basis twins = new Basis(
                new BasisStatus[] {BasisStatus.BASIC, BasisStatus.BASIC, BasisStatus.AT_LOWER},
                new BasisStatus[] {BasisStatus.AT_UPPER, BasisStatus.AT_UPPER});
        try (Kernels kernels = ProcessorKernels.scalar(Session.of(1))) {
            LpResult result = new TableauSimplex(kernels).solve(problem, Care.NORMAL, twins, new Run(TABLEAU));
            assertArrayEquals(new double[] {2, 0, 2}, result.values(), 1e-12);
        }
    }
}
