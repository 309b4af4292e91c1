package dev.pivotry;

import dev.pivotry.check.PointCheck;
import dev.pivotry.check.RayCheck;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Verdict;

/** Judges any solver's answer against a problem, with the tests that Pivotry applies to its own. */
public final class Check {
    private Check() {}

    /** Judges whether a point meets the rows, the bounds and the variables' types. */
    public static Verdict feasible(Problem problem, double[] values) {
        return point(problem, values).feasibility();
    }

    /** Judges whether duals, each the objective's change per unit of right-hand side, prove a point optimal. */
    public static Verdict optimal(Problem problem, double[] values, double[] duals) {
        return point(problem, values).optimality(sized("duals", duals, problem.rows()));
    }

    /** Judges a proof of infeasibility; see {@link Solution#ray()}. */
    public static Verdict infeasible(Problem problem, double[] ray) {
        return RayCheck.infeasibility(problem, sized("ray entries", ray, problem.rows()));
    }

    /** Judges a proof of unboundedness; see {@link Solution#ray()}. */
    public static Verdict unbounded(Problem problem, double[] values, double[] ray) {
        return RayCheck.unboundedness(problem, point(problem, values), sized("ray entries", ray, problem.columns()));
    }

    private static PointCheck point(Problem problem, double[] values) {
        return new PointCheck(problem, sized("values", values, problem.columns()));
    }

    private static double[] sized(String what, double[] array, int expected) {
        if (array.length != expected) {
            throw new IllegalArgumentException("there are " + array.length + " " + what + ", expected " + expected);
        }
        return array;
    }
}
