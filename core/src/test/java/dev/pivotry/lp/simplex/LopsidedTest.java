package dev.pivotry.lp.simplex;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.PlantedLp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Wide problems are sifted, and tall ones are pivoted through their duals. */
@ParameterizedClass
@EnumSource(names = {"DUAL", "PRIMAL"})
class LopsidedTest {
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 6);
    private static final int SHORT = 40;
    private static final int LONG = 3000;
    private static final int PER_COLUMN = 4;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final List<String> notes = new ArrayList<>();
    private final Options options;

    LopsidedTest(Method method) {
        options = Options.defaults().withMethod(method).withPresolve(false).withListener(new Listener() {
            @Override
            public void note(String message) {
                notes.add(message);
            }
        });
    }

    /** Solves, and asserts that the first attempt passed the check. */
    private void assertSolves(Status status, double optimum, Problem problem, int seed) {
        assertAnswer(status, optimum, Pivotry.solve(problem, options), "seed " + seed);
        assertEquals(0, noted("going on"), "seed " + seed);
    }

    private long noted(String start) {
        return notes.stream().filter(note -> note.startsWith(start)).count();
    }

    /**
     * A degenerate covering problem: min c'x with Ax >= 1 and x >= 0. The first columns partition the rows and cost
     * the sum of their rows' prices, and no column costs less than that sum, so the optimum is the sum of all prices.
     */
    private record Cover(SparseMatrix matrix, double[] costs, double optimum) {
        static Cover of(int seed) {
            SplittableRandom random = new SplittableRandom(seed);
            int[] prices = random.ints(SHORT, 1, 9).toArray();
            int[] rows = new int[PER_COLUMN * LONG];
            double[] costs = new double[LONG];
            for (int col = 0; col < LONG; col++) {
                boolean planted = col < SHORT / PER_COLUMN;
                IntStream covered = planted
                        ? IntStream.range(PER_COLUMN * col, PER_COLUMN * (col + 1))
                        : random.ints(0, SHORT).distinct().limit(PER_COLUMN).sorted();
                System.arraycopy(covered.toArray(), 0, rows, PER_COLUMN * col, PER_COLUMN);
                costs[col] = planted ? 0 : random.nextInt(12);
                for (int k = 0; k < PER_COLUMN; k++) costs[col] += prices[rows[PER_COLUMN * col + k]];
            }
            int[] starts =
                    IntStream.rangeClosed(0, LONG).map(col -> PER_COLUMN * col).toArray();
            SparseMatrix matrix = SparseMatrix.ofColumns(SHORT, LONG, starts, rows, filled(rows.length, 1));
            return new Cover(matrix, costs, Arrays.stream(prices).sum());
        }

        Problem.Builder wide() {
            return Problem.builder(matrix).minimize(costs).rowBounds(1, INFINITY);
        }

        /** Returns the packing problem that is its dual. */
        Problem.Builder tall() {
            return Problem.builder(matrix.transpose())
                    .maximize(filled(SHORT, 1))
                    .rowBounds(filled(LONG, -INFINITY), costs);
        }
    }

    private static double[] filled(int size, double value) {
        double[] vector = new double[size];
        Arrays.fill(vector, value);
        return vector;
    }

    @Test
    void siftingFindsThePlantedOptimum() {
        for (int seed = 0; seed < SEEDS; seed++) {
            PlantedLp planted = PlantedLp.of(SHORT, LONG, 0.1, seed);
            assertSolves(Status.OPTIMAL, planted.optimum(), planted.problem(), seed);
            Cover cover = Cover.of(seed);
            assertSolves(Status.OPTIMAL, cover.optimum(), cover.wide().build(), seed);
            assertSolves(
                    Status.OPTIMAL,
                    cover.optimum(),
                    cover.wide().rowBounds(1, 1).build(),
                    seed);
        }
        assertTrue(noted("sifting") >= SEEDS, notes::toString);
    }

    @Test
    void theDualModelLeadsToThePlantedOptimum() {
        for (int seed = 0; seed < SEEDS; seed++) {
            PlantedLp planted = PlantedLp.of(LONG, SHORT, 0.1, seed);
            assertSolves(Status.OPTIMAL, planted.optimum(), planted.problem(), seed);
            Cover cover = Cover.of(seed);
            assertSolves(
                    Status.OPTIMAL,
                    cover.optimum() + 5,
                    cover.tall().constant(5).build(),
                    seed);
        }
        assertEquals(2L * SEEDS, noted("pivoting on the dual model"));
    }

    @Test
    void theDualModelsOptimalBasisNeedsNoFurtherPivot() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem tall = PlantedLp.of(LONG, SHORT, 0.1, seed).problem();
            Transposition transposition = new Transposition(tall, new Run(options));
            Solution wide = Pivotry.solve(transposition.wide(), options);
            Solution restored = Pivotry.solve(
                    tall, options.withBasis(transposition.restore(wide.basis().orElseThrow())));
            assertAnswer(Status.OPTIMAL, wide.objective(), restored, "seed " + seed);
            assertEquals(0, restored.iterations(), "seed " + seed);
        }
    }

    @Test
    void lopsidedProblemsWithoutAnOptimumAreProvedSo() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Cover cover = Cover.of(seed);
            // A column that covers the first row covers three others too, and those may not make up the rest.
            double[] demands = filled(SHORT, 1);
            demands[0] = SHORT;
            assertSolves(
                    Status.INFEASIBLE,
                    0,
                    cover.wide().rowBounds(demands, demands).build(),
                    seed);
            Problem.Builder free = cover.tall().maximize(demands).columnBounds(-INFINITY, INFINITY);
            assertSolves(Status.UNBOUNDED, 0, free.build(), seed);
            cover.costs()[LONG - 1] = -1;
            assertSolves(Status.UNBOUNDED, 0, cover.wide().build(), seed);
            assertSolves(Status.INFEASIBLE, 0, cover.tall().build(), seed);
        }
    }

    @Test
    void limitsEndLopsidedSolves() {
        Cover cover = Cover.of(1);
        for (Problem problem : List.of(cover.wide().build(), cover.tall().build())) {
            for (int limit : new int[] {0, 1, 25}) {
                Solution solution = Pivotry.solve(problem, options.withIterationLimit(limit));
                assertEquals(Status.ITERATION_LIMIT, solution.status());
                assertEquals(limit, solution.iterations());
                assertTrue(solution.hasValues() && solution.basis().isPresent());
            }
            assertEquals(
                    Status.TIME_LIMIT,
                    Pivotry.solve(problem, options.withTimeLimit(Duration.ZERO)).status());
        }
    }
}
