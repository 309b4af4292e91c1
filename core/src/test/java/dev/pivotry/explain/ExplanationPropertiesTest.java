package dev.pivotry.explain;

import static dev.pivotry.explain.Lessons.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Check;
import dev.pivotry.explain.Lessons.Way;
import dev.pivotry.explain.Step.BasicSolution.Kind;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.model.Verdict;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds every start to the exact oracle, and every proof to the check. */
class ExplanationPropertiesTest {
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 30);

    /** The oracle's optimum is exact until it is rounded to a double. */
    private static final double ROUNDING = 1e-12;

    @ParameterizedTest
    @EnumSource(names = {"MIXED", "OPTIMAL", "DEGENERATE", "INFEASIBLE", "UNBOUNDED", "EMPTY", "DUPLICATES"})
    void everyStartProvesTheOraclesAnswer(LpFamily family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = family.generate(seed);
            ExactLp.Truth truth = ExactLp.solve(problem);
            for (Way way : Way.values()) {
                String what = family + " seed " + seed + " by " + way;
                Explanation explanation = way.explain(problem, Rules.Ties.values()[seed % 2]);
                assertEquals(truth.status(), explanation.status(), what);
                Verdict verdict = check(problem, explanation);
                assertTrue(verdict.passed(), what + ": " + verdict.message());
                assertVerticesAgree(problem, truth, explanation, what);
                if (way != Way.DUAL) assertTableauxAreFeasible(problem, explanation, what);
                if (truth.status() != Status.OPTIMAL) continue;
                assertClose(
                        truth.objective(),
                        last(explanation, Step.Optimum.class).objective().doubleValue(),
                        what);
            }
        }
    }

    private static void assertClose(double expected, double actual, String what) {
        assertEquals(expected, actual, ROUNDING * Math.max(1, Math.abs(expected)), what);
    }

    private static double[] doubles(Map<String, BigFraction> values, int count) {
        return values.values().stream()
                .limit(count)
                .mapToDouble(BigFraction::doubleValue)
                .toArray();
    }

    private static Verdict check(Problem problem, Explanation explanation) {
        int n = problem.columns();
        if (explanation.status() == Status.INFEASIBLE) {
            return Check.infeasible(
                    problem, doubles(last(explanation, Step.Infeasible.class).ray(), problem.rows()));
        }
        if (explanation.status() == Status.UNBOUNDED) {
            Step.Unbounded proof = last(explanation, Step.Unbounded.class);
            return Check.unbounded(problem, doubles(proof.values(), n), doubles(proof.ray(), n));
        }
        Step.Optimum optimum = last(explanation, Step.Optimum.class);
        Map<String, BigFraction> point = optimum.values();
        for (Step.OtherOptimum other : explanation.steps(Step.OtherOptimum.class)) {
            assertFalse(other.values().equals(point));
            assertTrue(Check.optimal(problem, doubles(other.values(), n), doubles(optimum.duals(), problem.rows()))
                    .passed());
        }
        return Check.optimal(problem, doubles(point, n), doubles(optimum.duals(), problem.rows()));
    }

    /** Each tableau has a unit column under each basic variable, and without artificial variables a feasible point. */
    private static void assertTableauxAreFeasible(Problem problem, Explanation explanation, String what) {
        for (Step.Tableau tableau : explanation.steps(Step.Tableau.class)) {
            for (int k = 0; k < tableau.basis().size(); k++) {
                int col = tableau.columns().indexOf(tableau.basis().get(k));
                assertEquals(Amount.ZERO, tableau.objectiveRow().get(col), what);
                for (int row = 0; row < tableau.rows().size(); row++) {
                    assertEquals(
                            BigFraction.of(row == k ? 1 : 0),
                            tableau.rows().get(row).get(col),
                            what);
                }
            }
            if (tableau.basis().stream().anyMatch(name -> name.startsWith("a"))) continue;
            assertTrue(
                    Check.feasible(problem, doubles(tableau.values(), problem.columns()))
                            .passed(),
                    what);
        }
    }

    private static void assertVerticesAgree(
            Problem problem, ExactLp.Truth truth, Explanation explanation, String what) {
        for (Step.BasicSolutions list : explanation.steps(Step.BasicSolutions.class)) {
            double sign = problem.sense().sign();
            double least = Double.POSITIVE_INFINITY;
            for (Step.BasicSolution solution : list.solutions()) {
                if (solution.kind() != Kind.VERTEX && solution.kind() != Kind.DEGENERATE_VERTEX) continue;
                double[] x = doubles(solution.values(), problem.columns());
                assertTrue(Check.feasible(problem, x).passed(), what);
                double cost = IntStream.range(0, x.length)
                        .mapToDouble(col -> problem.cost(col) * x[col])
                        .sum();
                least = Math.min(least, sign * (cost + problem.constant()));
            }
            assertEquals(truth.status() == Status.INFEASIBLE, Double.isInfinite(least), what);
            if (truth.status() == Status.OPTIMAL) assertClose(truth.objective(), sign * least, what);
        }
    }

    /** With the objective held at its optimum, the oracle finds whether any variable can take two values. */
    @ParameterizedTest
    @EnumSource(names = {"OPTIMAL", "DEGENERATE"})
    void anotherOptimumIsShownJustIfThereIsOne(LpFamily family) {
        int[] counts = new int[2];
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Problem problem = family.generate(seed);
            Explanation explanation = Way.values()[seed % 3].explain(problem);
            Problem face =
                    optimalFace(problem, last(explanation, Step.Optimum.class).objective());
            boolean several = IntStream.range(0, problem.columns()).anyMatch(col -> varies(face, col));
            assertEquals(several, !explanation.steps(Step.OtherOptimum.class).isEmpty(), family + " seed " + seed);
            counts[several ? 1 : 0]++;
        }
        assertTrue(counts[0] > 0 && counts[1] > 0, Arrays.toString(counts));
    }

    private static Problem optimalFace(Problem problem, BigFraction optimum) {
        int m = problem.rows();
        int n = problem.columns();
        BigFraction level = optimum.subtract(BigFraction.from(problem.constant()));
        double scale = level.getDenominator().doubleValue();
        double rhs = level.getNumerator().doubleValue();
        DenseMatrix matrix = DenseMatrix.generate(
                m + 1,
                n,
                (row, entries) -> Arrays.setAll(
                        entries, col -> row < m ? problem.matrix().get(row, col) : scale * problem.cost(col)));
        return Problem.builder(matrix)
                .rowBounds(
                        IntStream.rangeClosed(0, m)
                                .mapToDouble(row -> row < m ? problem.rowLower(row) : rhs)
                                .toArray(),
                        IntStream.rangeClosed(0, m)
                                .mapToDouble(row -> row < m ? problem.rowUpper(row) : rhs)
                                .toArray())
                .columnBounds(
                        IntStream.range(0, n).mapToDouble(problem::columnLower).toArray(),
                        IntStream.range(0, n).mapToDouble(problem::columnUpper).toArray())
                .build();
    }

    private static boolean varies(Problem face, int col) {
        double[] costs = new double[face.columns()];
        costs[col] = 1;
        ExactLp.Truth least = ExactLp.solve(face.toBuilder().minimize(costs).build());
        assertFalse(least.status() == Status.INFEASIBLE);
        return least.status() == Status.UNBOUNDED
                || !least.equals(ExactLp.solve(face.toBuilder().maximize(costs).build()));
    }
}
