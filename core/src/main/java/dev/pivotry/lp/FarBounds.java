package dev.pivotry.lp;

import dev.pivotry.model.Basis;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * Bounds such as 1e12, which users write for "no bound". A variable that rests on one drowns the other values in
 * rounding error, although it could as well rest at zero. So the first try goes without them.
 */
public record FarBounds(LpMethod method) implements LpMethod {
    private static final double FAR = 1e9;

    @Override
    public LpResult solve(Problem problem, Care care, @Nullable Basis start, Run run) {
        Problem near = drop(problem);
        LpResult result = method.solve(near, care, start, run);
        if (near == problem || holds(result, problem)) return result;
        return method.solve(problem, care, result.basis(), run);
    }

    /** Returns the problem without its variables' far bounds; itself if it has none. */
    public static Problem drop(Problem problem) {
        double[] lower = new double[problem.columns()];
        double[] upper = new double[problem.columns()];
        boolean dropped = false;
        for (int col = 0; col < lower.length; col++) {
            boolean fixed = problem.columnLower(col) == problem.columnUpper(col);
            lower[col] =
                    !fixed && problem.columnLower(col) <= -FAR ? Double.NEGATIVE_INFINITY : problem.columnLower(col);
            upper[col] =
                    !fixed && problem.columnUpper(col) >= FAR ? Double.POSITIVE_INFINITY : problem.columnUpper(col);
            dropped |= lower[col] != problem.columnLower(col) || upper[col] != problem.columnUpper(col);
        }
        return dropped ? problem.toBuilder().columnBounds(lower, upper).build() : problem;
    }

    /** Returns whether a result that was found without the far bounds stands with them. */
    public static boolean holds(LpResult result, Problem problem) {
        double[] values = result.values();
        if (result.status() != Status.OPTIMAL || values == null) {
            return result.status() == Status.INFEASIBLE || result.status().isLimit();
        }
        for (int col = 0; col < values.length; col++) {
            if (values[col] < Math.min(-FAR, problem.columnLower(col))) return false;
            if (values[col] > Math.max(FAR, problem.columnUpper(col))) return false;
        }
        return true;
    }
}
