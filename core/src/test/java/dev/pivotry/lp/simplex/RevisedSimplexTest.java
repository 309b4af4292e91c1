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
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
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
