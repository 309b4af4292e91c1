package dev.pivotry.lp;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pivotry.Pivotry;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import dev.pivotry.testing.Variants;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
class HardNumbersTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Options options;

    HardNumbersTest(Method method) {
        options = Options.defaults().withMethod(method);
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
}
