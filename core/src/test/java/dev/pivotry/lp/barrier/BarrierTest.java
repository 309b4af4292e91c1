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
import dev.pivotry.testing.DenseLps;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import dev.pivotry.testing.Notes;
import dev.pivotry.testing.PlantedLp;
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
