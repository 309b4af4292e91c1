package dev.pivotry.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Check;
import dev.pivotry.Pivotry;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Holds the answers of integer programs to known ones, more strictly than the solver's own check does. */
public final class MipAssertions {
    /** Asks for the optimum itself. The node limit turns a search that would never end into a failure. */
    public static final Options NO_GAP = Options.defaults().withGap(0).withNodeLimit(200_000);

    /** A row may be off by this much, however large its coefficients. */
    private static final double FEASIBLE = 1e-6;

    /** And by this share of its largest continuous term, since that term's value is rounded to a double. */
    private static final double ROUNDING = 1e-13;

    /** An objective or a bound is right within this share of the larger of 1 and the optimum's size. */
    private static final double OPTIMAL = 2e-6;

    private MipAssertions() {}

    /** Solves a problem with presolve on and off, and holds both answers to enumeration. */
    public static void assertEnumerated(Problem problem) {
        ExactMip.Truth truth = ExactMip.solve(problem);
        assertSolves(truth.status(), truth.objective(), problem, problem.name());
    }

    /** Solves a problem with presolve on and off, and holds both answers to a known one. */
    public static void assertSolves(Status status, double objective, Problem problem, String what) {
        assertProved(status, objective, Pivotry.solve(problem, NO_GAP), what);
        assertProved(status, objective, Pivotry.solve(problem, NO_GAP.withPresolve(false)), what + " without presolve");
    }

    /** Asserts the status, and for an optimum the objective, the bound and the point. */
    public static void assertProved(Status status, double objective, Solution solution, String what) {
        assertEquals(
                status, solution.status(), () -> what + ": " + solution.check().message());
        assertEquals(status != Status.INFEASIBLE, solution.hasValues(), what);
        if (solution.hasValues()) assertFeasible(solution.problem(), solution.values(), what);
        if (status == Status.UNBOUNDED) {
            assertTrue(
                    Check.unbounded(
                                    solution.problem(),
                                    solution.values(),
                                    solution.ray().orElseThrow())
                            .passed(),
                    what);
        }
        if (status != Status.OPTIMAL) return;
        assertTrue(solution.check().passed(), what);
        assertEquals(objective, solution.objective(), slack(objective), what);
        assertEquals(objective, solution.bound(), slack(objective), what + ", the bound");
    }

    /**
     * Asserts that a search's point, if any, is a solution, and that its bound, if any, leaves room for the optimum.
     */
    public static void assertBrackets(double optimum, Solution solution, String what) {
        double sign = solution.problem().sense().sign();
        assertFalse(
                sign * (solution.bound() - optimum) > slack(optimum),
                what + ": the bound " + solution.bound() + " cuts off " + optimum);
        if (!solution.hasValues()) return;
        assertFeasible(solution.problem(), solution.values(), what);
        assertEquals(objective(solution.problem(), solution.values()), solution.objective(), slack(optimum), what);
    }

    private static double slack(double objective) {
        return OPTIMAL * Math.max(1, Math.abs(objective));
    }

    /** Returns the objective at a point. */
    public static double objective(Problem problem, double[] point) {
        return problem.constant()
                + IntStream.range(0, point.length)
                        .mapToDouble(col -> problem.cost(col) * point[col])
                        .sum();
    }

    /** Asserts that the integers are whole to the last bit, and that each row holds in exact arithmetic. */
    public static void assertFeasible(Problem problem, double[] point, String what) {
        String where = what + " at " + Arrays.toString(point);
        for (int col = 0; col < point.length; col++) {
            double value = point[col];
            assertFalse(problem.type(col).isInteger() && value != Math.rint(value), where);
            if (value == 0 && problem.type(col).isSemi()) continue;
            assertWithin(
                    problem.columnLower(col), new BigDecimal(value), problem.columnUpper(col), Math.abs(value), where);
        }
        for (int row = 0; row < problem.rows(); row++) {
            BigDecimal activity = BigDecimal.ZERO;
            double largest = 0;
            for (int col = 0; col < point.length; col++) {
                double entry = problem.matrix().get(row, col);
                if (entry == 0) continue;
                activity = activity.add(new BigDecimal(entry).multiply(new BigDecimal(point[col])));
                if (!problem.type(col).isInteger()) largest = Math.max(largest, Math.abs(entry * point[col]));
            }
            assertWithin(
                    problem.rowLower(row),
                    activity,
                    problem.rowUpper(row),
                    largest,
                    where + ", " + problem.rowName(row));
        }
    }

    private static void assertWithin(double lower, BigDecimal value, double upper, double size, String what) {
        double below =
                Double.isFinite(lower) ? new BigDecimal(lower).subtract(value).doubleValue() : 0;
        double above =
                Double.isFinite(upper) ? value.subtract(new BigDecimal(upper)).doubleValue() : 0;
        double violation = Math.max(below, above);
        assertTrue(violation <= FEASIBLE + ROUNDING * size, () -> what + " is violated by " + violation);
    }
}
