package dev.pivotry.lp.simplex;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Check;
import dev.pivotry.Pivotry;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpMethod;
import dev.pivotry.lp.LpResult;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import dev.pivotry.testing.Variants;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"DUAL", "PRIMAL"})
class RevisedSimplexTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Options options;

    RevisedSimplexTest(Method method) {
        options = Options.defaults().withMethod(method);
    }

    private LpResult solve(Problem problem, Care care, Basis start, Run run) {
        Work work = new Work(Work.Kind.SPARSE, problem.rows(), problem.columns());
        try (Kernels kernels = Chooser.installed().open(work, run)) {
            LpMethod simplex =
                    options.method() == Method.DUAL ? RevisedSimplex.dual(kernels) : RevisedSimplex.primal(kernels);
            return simplex.solve(problem, care, start, run);
        }
    }

    /** A very degenerate assignment problem. Its costs are u_i + v_j on one permutation and no less elsewhere. */
    private record Assignment(Problem problem, double optimum) {
        static Assignment of(int size) {
            SplittableRandom random = new SplittableRandom(size);
            int[] prices = random.ints(2L * size, 0, 9).toArray();
            int[] starts = IntStream.rangeClosed(0, size * size).map(k -> 2 * k).toArray();
            int[] rows = new int[2 * size * size];
            double[] costs = new double[size * size];
            for (int col = 0; col < costs.length; col++) {
                rows[2 * col] = col / size;
                rows[2 * col + 1] = size + col % size;
                boolean chosen = (col / size + 7) % size == col % size;
                costs[col] = prices[rows[2 * col]] + prices[rows[2 * col + 1]] + (chosen ? 0 : random.nextInt(20));
            }
            double[] ones = new double[rows.length];
            Arrays.fill(ones, 1);
            Problem problem = Problem.builder(SparseMatrix.ofColumns(2 * size, costs.length, starts, rows, ones))
                    .minimize(costs)
                    .rowBounds(1, 1)
                    .build();
            return new Assignment(problem, Arrays.stream(prices).sum());
        }
    }

    @Test
    void solvesALargeDegenerateProblemTheSameWayTwice() {
        Assignment assignment = Assignment.of(90);
        Solution first = Pivotry.solve(assignment.problem(), options);
        Solution second = Pivotry.solve(assignment.problem(), options);
        assertAnswer(Status.OPTIMAL, assignment.optimum(), first, "assignment");
        assertEquals(first.iterations(), second.iterations());
        assertArrayEquals(first.values(), second.values());
        assertArrayEquals(first.duals(), second.duals());
    }

    @Test
    void solvesHilbertSystemsToTheExactOptimum() {
        for (int size = 3; size <= 7; size++) {
            double[][] rows = new double[size][size];
            for (int row = 0; row < size; row++) {
                for (int col = 0; col < size; col++) rows[row][col] = 1.0 / (row + col + 1);
            }
            double[] sums = Arrays.stream(rows)
                    .mapToDouble(row -> Arrays.stream(row).sum())
                    .toArray();
            Problem problem = Problem.builder(DenseMatrix.of(rows))
                    .minimize(IntStream.range(0, size).asDoubleStream().toArray())
                    .rowBounds(sums, sums)
                    .build();
            assertAnswer(
                    Status.OPTIMAL, ExactLp.solve(problem).objective(), Pivotry.solve(problem, options), "" + size);
        }
    }

    @Test
    void farBoundsThatStandForNoBoundCostNoAccuracy() {
        for (int seed = 0; seed < 300; seed++) {
            Problem problem = LpFamily.values()[seed % 3].generate(seed);
            double far = Math.pow(10, 6 + seed % 13);
            assertExact(withColumnBounds(problem, bound -> Math.max(-far, Math.min(far, bound))), seed);
        }
    }

    @Test
    void aModelInTinyUnitsKeepsItsOptimum() {
        double unit = 0x1p-30;
        for (int seed = 0; seed < 200; seed++) {
            Problem problem = LpFamily.OPTIMAL.generate(seed);
            Problem tiny = withColumnBounds(problem, bound -> bound * unit).toBuilder()
                    .rowBounds(
                            mapped(problem.rows(), problem::rowLower, bound -> bound * unit),
                            mapped(problem.rows(), problem::rowUpper, bound -> bound * unit))
                    .objective(problem.sense(), mapped(problem.columns(), problem::cost, cost -> cost / unit))
                    .build();
            assertExact(tiny, seed);
        }
    }

    /** Decimal scale factors leave rounding error in the data, and with it rays that gain 1e-15 or so. */
    @Test
    void roundingErrorInTheDataIsNoRay() {
        SplittableRandom random = new SplittableRandom(2);
        for (int seed = 0; seed < 300; seed++) {
            Problem problem = LpFamily.DEGENERATE.generate(seed);
            Problem scaled = Variants.disguised(problem, random, () -> Math.pow(10, random.nextDouble(-4, 4)));
            assertAnswer(Status.OPTIMAL, ExactLp.solve(problem).objective(), Pivotry.solve(scaled, options), "" + seed);
        }
    }

    @Test
    void aSmallCostAmongLargeOnesStillOpensARay() {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 1, 1, 1, 0}))
                .minimize(1e9, 2e9, 3e9, 4e9, -1e-7)
                .rowBounds(1, INFINITY)
                .build();
        assertAnswer(Status.UNBOUNDED, 0, Pivotry.solve(problem, options), "costs from 1e-7 to 4e9");
    }

    @Test
    void dataRoundedToTenDigitsLeaveAProblemFeasible() {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 1, 1}))
                .minimize(1, 2, 3)
                .columnBounds(0, 0.3333333333)
                .rowBounds(1, 1)
                .build();
        assertAnswer(Status.OPTIMAL, 2, Pivotry.solve(problem, options), "thirds");
    }

    @Test
    void aViolationInsideTheToleranceButClearOfRoundingIsInfeasible() {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 1}, new double[] {1, 1}))
                .rowBounds(new double[] {1 + 2e-8, -INFINITY}, new double[] {INFINITY, 1})
                .build();
        assertAnswer(Status.INFEASIBLE, 0, Pivotry.solve(problem, options), "gap");
    }

    @Test
    void anIterationLimitReturnsThePointReached() {
        Problem problem = Assignment.of(30).problem();
        for (int limit : new int[] {0, 1, 12}) {
            Solution solution = Pivotry.solve(problem, options.withIterationLimit(limit));
            assertEquals(Status.ITERATION_LIMIT, solution.status());
            assertEquals(limit, solution.iterations());
            assertTrue(solution.hasValues() && solution.basis().isPresent());
        }
    }

    @Test
    void aTimeLimitThatHasPassedEndsTheSolve() {
        Solution solution = Pivotry.solve(Assignment.of(10).problem(), options.withTimeLimit(Duration.ZERO));
        assertEquals(Status.TIME_LIMIT, solution.status());
    }

    @Test
    void aCancelAtAnyCheckpointEndsTheSolve() {
        for (LpFamily family : new LpFamily[] {LpFamily.OPTIMAL, LpFamily.UNBOUNDED, LpFamily.INFEASIBLE}) {
            Problem problem = family.generate(3);
            int[] calls = {0};
            Pivotry.solve(problem, options.withCancel(() -> ++calls[0] < 0));
            for (int at = 0; at < calls[0]; at++) {
                int[] left = {at};
                Solution solution = Pivotry.solve(problem, options.withCancel(() -> left[0]-- <= 0));
                assertEquals(Status.INTERRUPTED, solution.status(), family + " at " + at);
            }
        }
    }

    @Test
    void anOptimalBasisNeedsNoIteration() {
        for (int seed = 0; seed < 100; seed++) {
            Problem problem = LpFamily.OPTIMAL.generate(seed);
            Basis basis = Pivotry.solve(problem, options).basis().orElseThrow();
            Run run = new Run(options);
            assertOptimal(problem, solve(problem, Care.NORMAL, basis, run));
            assertEquals(0, run.iterations(), "seed " + seed);
        }
    }

    @Test
    void aWarmStartAfterANewBoundSavesMostIterations() {
        Problem problem = Assignment.of(60).problem();
        Solution cold = Pivotry.solve(problem, options);
        double[] upper = new double[problem.columns()];
        Arrays.fill(upper, INFINITY);
        upper[
                IntStream.range(0, upper.length)
                        .filter(col -> cold.values()[col] > 0.5)
                        .findFirst()
                        .orElseThrow()] = 0;
        Problem changed = problem.toBuilder()
                .columnBounds(new double[upper.length], upper)
                .build();
        Run run = new Run(options);
        assertOptimal(changed, solve(changed, Care.NORMAL, cold.basis().orElseThrow(), run));
        assertTrue(run.iterations() < cold.iterations() / 3, run.iterations() + " of " + cold.iterations());
    }

    @Test
    void anyBasisLeadsToTheTruthWithAnyCare() {
        SplittableRandom random = new SplittableRandom(1);
        for (int seed = 0; seed < 400; seed++) {
            Problem problem = LpFamily.DUPLICATES.generate(seed);
            Basis start = new Basis(statuses(problem.columns(), random), statuses(problem.rows(), random));
            LpResult result = solve(problem, Care.values()[seed % 4], start, new Run(options));
            assertEquals(ExactLp.solve(problem).status(), result.status(), "seed " + seed);
            if (result.status() == Status.OPTIMAL) assertOptimal(problem, result);
        }
    }

    @Test
    void aBasisOfAnotherShapeIsRefused() {
        Problem problem = Assignment.of(3).problem();
        Basis basis = new Basis(new BasisStatus[0], new BasisStatus[0]);
        Exception refusal = assertThrows(
                IllegalArgumentException.class, () -> solve(problem, Care.NORMAL, basis, new Run(options)));
        assertEquals("the basis has 0 rows and 0 columns, expected 6 and 9", refusal.getMessage());
    }

    private void assertExact(Problem problem, int seed) {
        ExactLp.Truth truth = ExactLp.solve(problem);
        assertAnswer(truth.status(), truth.objective(), Pivotry.solve(problem, options), "seed " + seed);
    }

    private static Problem withColumnBounds(Problem problem, DoubleUnaryOperator change) {
        return problem.toBuilder()
                .columnBounds(
                        mapped(problem.columns(), problem::columnLower, change),
                        mapped(problem.columns(), problem::columnUpper, change))
                .build();
    }

    private static double[] mapped(int count, IntToDoubleFunction entry, DoubleUnaryOperator change) {
        return IntStream.range(0, count).mapToDouble(entry).map(change).toArray();
    }

    private static BasisStatus[] statuses(int count, SplittableRandom random) {
        return random.ints(count, 0, 7)
                .mapToObj(k -> k < 4 ? BasisStatus.values()[k] : BasisStatus.BASIC)
                .toArray(BasisStatus[]::new);
    }

    private static void assertOptimal(Problem problem, LpResult result) {
        assertEquals(Status.OPTIMAL, result.status());
        double[] duals = Arrays.stream(result.duals())
                .map(y -> problem.sense().sign() * y)
                .toArray();
        assertTrue(Check.optimal(problem, result.values(), duals).passed());
    }
}
