package dev.pivotry.qp;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Check;
import dev.pivotry.Pivotry;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpResult;
import dev.pivotry.model.Basis;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.DenseLps;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.ExactQp;
import dev.pivotry.testing.LpFamily;
import dev.pivotry.testing.QpFamily;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BealeTest {
    private static final Options BEALE = Options.defaults().withMethod(Method.BEALE);
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 40);

    private static LpResult solveFrom(Basis start, Problem problem, Run run) {
        Work work = new Work(Work.Kind.TABLEAU, problem.rows(), problem.columns());
        return Chooser.installed()
                .perform(
                        work,
                        run,
                        kernels -> new Beale(kernels, Integer.MAX_VALUE).solve(problem, Care.NORMAL, start, run));
    }

    private static Problem curvedBox() {
        return QpFamily.curved(DenseLps.boxed(20, 60), 80, 1e-2, new SplittableRandom(1));
    }

    /** Too large for the oracle; the check, which shares no code with the method, is the judge. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BADLY_SCALED")
    void everyLinearFamilyWithAHessianGetsAProvedAnswer(LpFamily family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem linear = family.generate(seed);
            if (linear.columns() == 0) continue;
            Problem problem = QpFamily.curved(linear, random.nextInt(1, 12), 1, random);
            Solution solution = Pivotry.solve(problem, BEALE);
            assertTrue(
                    solution.check().passed(),
                    "seed " + seed + ": " + solution.check().message());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e-12, 1, 1e12})
    void theUnitOfTheObjectiveDoesNotMoveTheOptimum(double unit) {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 1}))
                .hessian(DenseMatrix.of(new double[] {unit, 0}, new double[] {0, 3 * unit}))
                .rowBounds(4, 4)
                .build();
        assertArrayEquals(new double[] {3, 1}, Pivotry.solve(problem, BEALE).values(), 1e-12);
    }

    @Test
    void aTinyCurvatureStillClosesARay() {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 0}))
                .minimize(-1, -1)
                .hessian(DenseMatrix.of(new double[] {1, 0}, new double[] {0, 1e-14}))
                .build();
        assertAnswer(Status.OPTIMAL, -0.5e14 - 0.5, Pivotry.solve(problem, BEALE), "1e-14");
    }

    @Test
    void theOptimalBasisNeedsNoIteration() {
        Problem problem = curvedBox();
        Solution cold = Pivotry.solve(problem, BEALE);
        assertTrue(cold.iterations() > 20);
        Run run = new Run(BEALE);
        assertArrayEquals(
                cold.values(),
                solveFrom(cold.basis().orElseThrow(), problem, run).values(),
                1e-9);
        assertEquals(0, run.iterations());
    }

    @ParameterizedTest
    @EnumSource(names = {"MIXED", "CURVED", "DEGENERATE"})
    void aStartFromTheBasisOfOtherCostsReachesTheExactOptimum(QpFamily family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = family.generate(seed);
            double[] opposite = IntStream.range(0, problem.columns())
                    .mapToDouble(col -> -9 * problem.cost(col))
                    .toArray();
            Solution other = Pivotry.solve(
                    problem.toBuilder().objective(problem.sense(), opposite).build(), BEALE);
            LpResult warm = solveFrom(other.basis().orElse(null), problem, new Run(BEALE));
            ExactLp.Truth truth = ExactQp.solve(problem);
            assertEquals(truth.status(), warm.status(), "seed " + seed);
            if (truth.status() != Status.OPTIMAL) continue;
            double objective = Check.feasible(problem, warm.values()).objective();
            assertEquals(truth.objective(), objective, 1e-8 * (1 + Math.abs(objective)), "seed " + seed);
        }
    }

    @Test
    void anIterationLimitReturnsTheFeasiblePointReached() {
        Problem problem = curvedBox();
        Solution whole = Pivotry.solve(problem, BEALE);
        Solution cut = Pivotry.solve(problem, BEALE.withIterationLimit(whole.iterations() - 3));
        assertEquals(Status.ITERATION_LIMIT, cut.status());
        assertEquals(whole.iterations() - 3, cut.iterations());
        assertTrue(problem.sense().sign() * (cut.objective() - whole.objective()) > 0);
    }
}
