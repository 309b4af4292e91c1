package dev.pivotry.check;

import dev.pivotry.model.PiecewiseLinear;
import dev.pivotry.model.Problem;
import java.util.Optional;

/**
 * Judges the proofs of infeasibility and unboundedness.
 *
 * <p>A ray has no natural size, so a residual is relative to the largest term of its sum alone. With a floor of 1, the
 * row {@code 1e-9 x >= 1} would pass as a proof that no x exists.
 */
public final class RayCheck {
    /** The share of its largest term that may remain of a sum that should vanish. */
    private static final double RESIDUAL = 1e-9;

    /** A proof must hold by this share of its terms, which is well above their rounding error. */
    private static final double MARGIN = 1e-13;

    private RayCheck() {}

    /** Returns the name of a variable or row whose bounds cross, if there is one. */
    public static Optional<String> crossedBounds(Problem problem) {
        for (int col = 0; col < problem.columns(); col++) {
            if (columnCrosses(problem, col)) return Optional.of("variable " + problem.columnName(col));
        }
        for (int row = 0; row < problem.rows(); row++) {
            if (problem.rowLower(row) > problem.rowUpper(row)) return Optional.of("row " + problem.rowName(row));
        }
        return Optional.empty();
    }

    private static boolean columnCrosses(Problem problem, int col) {
        return problem.columnLower(col) > problem.columnUpper(col)
                && !problem.type(col).isSemi();
    }

    /** Judges row multipliers y: the row bounds must ask more of y'Ax than the variables' bounds let it give. */
    public static Finding infeasibility(Problem model, double[] y) {
        Optional<String> crossed = crossedBounds(model);
        if (crossed.isPresent()) return Finding.of(true, "the bounds of " + crossed.get() + " cross");
        Problem problem = model.relaxation();
        Product columns = Product.ofTranspose(problem.matrix(), y);
        Worst worst = new Worst();
        double shortfall = 0;
        double terms = 0;
        for (int row = 0; row < y.length; row++) {
            if (y[row] == 0) continue;
            double bound = y[row] > 0 ? problem.rowLower(row) : problem.rowUpper(row);
            if (Double.isInfinite(bound)) worst.row(1, row, "has a multiplier on a side that has no bound");
            shortfall += y[row] * bound;
            terms += Math.abs(y[row] * bound);
        }
        for (int col = 0; col < problem.columns(); col++) {
            double sum = columns.sums()[col];
            if (sum == 0) continue;
            double bound = sum > 0 ? problem.columnUpper(col) : problem.columnLower(col);
            double relative = Math.abs(sum) / columns.largest()[col];
            if (Double.isInfinite(bound) || relative <= MARGIN) {
                worst.column(relative, col, "can grow until the combined row holds");
            } else {
                shortfall -= sum * bound;
                terms += Math.abs(columns.largest()[col] * bound);
            }
        }
        boolean vanishes = worst.size() <= RESIDUAL;
        boolean passed = vanishes && shortfall > MARGIN * terms;
        String message = passed
                ? "the ray proves that no point is feasible"
                : vanishes ? "the ray's combination of rows can be met" : worst.describe(problem);
        return new Finding(passed, Double.NaN, worst.size(), Double.NaN, Double.NaN, message);
    }

    /** Returns a column's cost per unit far out in a direction, past all breakpoints. */
    public static double finalCost(Problem problem, int col, double direction) {
        PiecewiseLinear function = problem.piecewiseCost(col).orElse(null);
        if (function == null) return problem.cost(col);
        return problem.cost(col) + function.slope(direction > 0 ? function.points() - 2 : 0);
    }

    /** Judges a point and a direction that must keep it feasible while the objective improves without end. */
    public static Finding unboundedness(Problem problem, PointCheck point, double[] ray) {
        Finding start = point.feasibility();
        if (!start.passed()) return start;
        Worst worst = new Worst();
        Product rows = Product.of(problem.matrix(), ray);
        for (int row = 0; row < problem.rows(); row++) {
            double sum = rows.sums()[row];
            if (sum != 0 && Double.isFinite(sum > 0 ? problem.rowUpper(row) : problem.rowLower(row))) {
                worst.row(Math.abs(sum) / rows.largest()[row], row, "stops the ray");
            }
        }
        problem.hessian().map(q -> Product.of(q, ray)).ifPresent(curvature -> {
            for (int col = 0; col < ray.length; col++) {
                double sum = curvature.sums()[col];
                if (sum != 0) worst.column(Math.abs(sum) / curvature.largest()[col], col, "curves the objective");
            }
        });
        double gain = 0;
        double terms = 0;
        for (int col = 0; col < ray.length; col++) {
            if (ray[col] == 0) continue;
            if (Double.isFinite(ray[col] > 0 ? problem.columnUpper(col) : problem.columnLower(col))) {
                worst.column(1, col, "stops the ray");
            }
            gain -= problem.sense().sign() * finalCost(problem, col, ray[col]) * ray[col];
            terms += Math.max(Math.abs(problem.cost(col)), Math.abs(finalCost(problem, col, ray[col])))
                    * Math.abs(ray[col]);
        }
        boolean open = worst.size() <= RESIDUAL;
        boolean passed = open && gain > MARGIN * terms;
        String message = passed
                ? "the point is feasible, and the objective improves without end along the ray"
                : open ? "the objective does not improve along the ray" : worst.describe(problem);
        double primal = Math.max(start.primal(), worst.size());
        return new Finding(passed, primal, Double.NaN, Double.NaN, start.objective(), message);
    }
}
