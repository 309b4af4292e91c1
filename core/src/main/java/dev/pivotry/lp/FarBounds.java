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
        int columns = problem.columns();
        int first = 0;
        while (first < columns && !hasFarBound(problem, first)) first++;
        if (first == columns) return problem;
        double[] lower = new double[columns];
        double[] upper = new double[columns];
        for (int col = 0; col < columns; col++) {
            boolean far = hasFarBound(problem, col);
            lower[col] = far && problem.columnLower(col) <= -FAR ? Double.NEGATIVE_INFINITY : problem.columnLower(col);
            upper[col] = far && problem.columnUpper(col) >= FAR ? Double.POSITIVE_INFINITY : problem.columnUpper(col);
        }
        return problem.toBuilder().columnBounds(lower, upper).build();
    }

    private static boolean hasFarBound(Problem problem, int col) {
        double lower = problem.columnLower(col);
        double upper = problem.columnUpper(col);
        boolean far = (lower <= -FAR && Double.isFinite(lower)) || (upper >= FAR && Double.isFinite(upper));
        return far && lower != upper;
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
