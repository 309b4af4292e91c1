package dev.pivotry.lp.barrier;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.DegenerateLps;
import dev.pivotry.testing.DenseLps;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import dev.pivotry.testing.Notes;
import dev.pivotry.testing.PlantedLp;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarrierTest {
    private final Notes notes = new Notes();
    private final Options options =
            Options.defaults().withMethod(Method.BARRIER).withPresolve(false).withListener(notes);

    @ParameterizedTest
    @CsvSource({"300, 500, 0.01, sparse factor", "60, 200, 1, in the rows", "300, 40, 1, in the columns"})
    void findsAPlantedOptimumAndItsBasisInFewIterations(int rows, int columns, double density, String system) {
        for (int seed = 0; seed < 3; seed++) {
            PlantedLp planted = PlantedLp.of(rows, columns, density, seed);
            Solution solution = Pivotry.solve(planted.problem(), options);
            assertAnswer(Status.OPTIMAL, planted.optimum(), solution, "seed " + seed);
            assertTrue(solution.basis().isPresent());
            assertTrue(solution.iterations() < 40, notes.notes::toString);
        }
        assertMentions(notes.notes, system);
    }

    /** The simplex clean-up could hide a path that leads nowhere, so this asks the path alone. */
    @Test
    void thePathConvergesOnDegenerateProblems() {
        for (int seed = 0; seed < 200; seed++) {
            Problem problem = LpFamily.DEGENERATE.generate(seed);
            assertAnswer(
                    Status.OPTIMAL, ExactLp.solve(problem).objective(), Pivotry.solve(problem, options), "" + seed);
            assertFalse(notes.notes.toString().contains("seeking a ray"), "seed " + seed);
            notes.notes.clear();
        }
    }

    @ParameterizedTest
    @CsvSource({"200, 400, 0.03, 60", "200, 400, 0.03, 300", "60, 150, 1, 15", "60, 150, 1, 100", "150, 40, 1, 10"})
    void thePushesAloneReachAnOptimalBasisDespiteDependentRows(int rows, int columns, double density, int support) {
        for (int seed = 0; seed < 5; seed++) {
            PlantedLp planted = DegenerateLps.of(rows, columns, density, support, seed);
            Solution solution = Pivotry.solve(planted.problem(), options);
            assertAnswer(Status.OPTIMAL, planted.optimum(), solution, "seed " + seed);
            assertMentions(notes.notes, "then 0 simplex iterations");
            assertTrue(solution.iterations() < 25, notes.notes::toString);
            notes.notes.clear();
        }
    }

    /** Only x = (1, 1, 0) meets both rows; without the second, x[0] would take all. */
    @Test
    void anEquationThatNearlyDependsOnAnotherStillHolds() {
        double tilt = 0x1p-16;
        double[] b = {2, 2 + tilt};
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 1, 1}, new double[] {1, 1 + tilt, 1}))
                .minimize(new double[] {1, 2, 3})
                .rowBounds(b, b)
                .build();
        assertAnswer(Status.OPTIMAL, 3, Pivotry.solve(problem, options), "tilted row");
        assertFalse(notes.notes.toString().contains("seeking a ray"));
    }

    @Test
    void dependentEquationsThatDisagreeAreInfeasible() {
        double[] b = {1, 3};
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 1, 1}, new double[] {2, 2, 2}))
                .minimize(new double[] {1, 2, 3})
                .rowBounds(b, b)
                .build();
        assertAnswer(Status.INFEASIBLE, 0, Pivotry.solve(problem, options), "contradiction");
    }

    /** A random pattern fills in until much of the factor is full; a band of the same size has no fill. */
    @Test
    void theEstimateOfAStepSeesFillAndRespectsItsCap() {
        int m = 3000;
        SplittableRandom random = new SplittableRandom(1);
        Problem band = withThreeEntriesInEachColumn(m, k -> (k / 9 + k % 3) % m);
        Problem scattered = withThreeEntriesInEachColumn(m, k -> k % 3 * (m / 3) + random.nextInt(m / 3));
        Run run = new Run(options);
        double light = Barrier.stepWork(band, Double.MAX_VALUE, run);
        double heavy = Barrier.stepWork(scattered, Double.MAX_VALUE, run);
        assertTrue(heavy > 10 * light && heavy < Math.pow(m, 3) / 3, light + " and " + heavy);
        assertEquals(heavy, Barrier.stepWork(scattered, 2 * heavy, run));
        assertEquals(Double.POSITIVE_INFINITY, Barrier.stepWork(scattered, heavy / 2, run));
        assertEquals(Double.POSITIVE_INFINITY, Barrier.stepWork(DenseLps.boxed(100, 200), 100 * 100 * 200, run));
    }

    private static Problem withThreeEntriesInEachColumn(int m, IntUnaryOperator rowOfEntry) {
        int entries = 9 * m;
        return Problem.builder(SparseMatrix.ofTriplets(
                        m,
                        3 * m,
                        IntStream.range(0, entries).map(rowOfEntry).toArray(),
                        IntStream.range(0, entries).map(k -> k / 3).toArray(),
                        IntStream.range(0, entries).mapToDouble(k -> 1).toArray()))
                .rowBounds(1, 1)
                .build();
    }

    /** Minimises t + 2 sum x with x[i] + t at least 1: the column of t would fill the normal equations. */
    @Test
    void aDenseColumnStaysOutOfTheNormalEquations() {
        int m = 2000;
        SparseMatrix matrix = SparseMatrix.ofTriplets(
                m,
                m + 1,
                IntStream.range(0, 2 * m).map(k -> k % m).toArray(),
                IntStream.range(0, 2 * m).map(k -> Math.min(k, m)).toArray(),
                IntStream.range(0, 2 * m).mapToDouble(k -> 1).toArray());
        Problem problem = Problem.builder(matrix)
                .minimize(IntStream.rangeClosed(0, m)
                        .mapToDouble(col -> col < m ? 2 : 1)
                        .toArray())
                .rowBounds(1, Double.POSITIVE_INFINITY)
                .build();
        assertAnswer(Status.OPTIMAL, 1, Pivotry.solve(problem, options), "dense column");
        assertMentions(notes.notes, (2 * m + 1) + " entries");
    }

    /** With Q = I + 11' and the weights summing to 1, all are 1 / n. */
    @Test
    void solvesADenseQuadraticProgram() {
        int n = 100;
        DenseMatrix q = DenseMatrix.generate(n, n, (row, entries) -> {
            for (int col = 0; col < n; col++) entries[col] = col == row ? 2 : 1;
        });
        Problem problem = Problem.builder(
                        DenseMatrix.of(IntStream.range(0, n).mapToDouble(k -> 1).toArray()))
                .hessian(q)
                .rowBounds(1, 1)
                .build();
        assertAnswer(Status.OPTIMAL, (1 + 1.0 / n) / 2, Pivotry.solve(problem, options), "equal weights");
    }

    @Test
    void anIterationLimitReturnsThePointReached() {
        Solution solution = Pivotry.solve(DenseLps.boxed(30, 40), options.withIterationLimit(2));
        assertEquals(Status.ITERATION_LIMIT, solution.status());
        assertEquals(2, solution.iterations());
        assertTrue(solution.hasValues());
    }
}
