package dev.pivotry.check;

import dev.pivotry.model.PiecewiseLinear;
import dev.pivotry.model.Problem;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Judges a point, and with duals its optimality.
 *
 * <p>For a minimisation with duals y and reduced costs d = c + Qx - A'y, a positive multiplier belongs to a lower bound
 * and a negative one to an upper bound. Where that bound is infinite, the multiplier is a dual residual. Otherwise the
 * multiplier times the distance to its bound adds to the gap between the primal and the dual objective. A variable with
 * a piecewise-linear cost adds by how much its {@link PiecewiseTerm} exceeds its least value.
 */
public final class PointCheck {
    /** The residual allowed in a continuous linear model. */
    private static final double LINEAR_TOLERANCE = 1e-7;

    /** The residual allowed in a quadratic or integer model. */
    private static final double GENERAL_TOLERANCE = 1e-6;

    /** A multiplier this small is rounding error, and counts as a residual: times a far bound it would fake a gap. */
    private static final double NOISE = 1e-11;

    private final Problem problem;
    private final double[] x;
    private final double tolerance;
    private final Activities rows;
    private final double[] gradient;
    private final double[] gradientTerms;
    private final double objective;
    private final Worst primal = new Worst();

    /** The last duals and A'y for them, which both the verdict and the reduced costs need. */
    private double[] lastDuals = {};

    private @Nullable Product lastColumns;

    /** Measures a point. */
    public PointCheck(Problem problem, double[] x) {
        this(problem, x, 0, new Product(new double[x.length], new double[x.length]));
    }

    /** Measures a point for an objective with a further term, given the term's value and a subgradient there. */
    PointCheck(Problem problem, double[] x, double term, Product slope) {
        this.problem = problem;
        this.x = x;
        tolerance = problem.isContinuous() && problem.hessian().isEmpty() ? LINEAR_TOLERANCE : GENERAL_TOLERANCE;
        rows = new Activities(problem.matrix(), x);
        Product curvature = problem.hessian()
                .map(q -> Product.of(q, x))
                .orElseGet(() -> new Product(new double[x.length], new double[x.length]));
        gradient = curvature.sums();
        gradientTerms = curvature.largest();
        double sum = 0;
        for (int col = 0; col < x.length; col++) sum += enterColumn(col, slope);
        for (int col = 0; col < x.length && problem.hasPiecewiseCosts(); col++) {
            PiecewiseLinear function = problem.piecewiseCost(col).orElse(null);
            if (function != null) sum += function.value(x[col]);
        }
        objective = sum + problem.constant() + term;
        for (int row = 0; row < problem.rows(); row++) measureRow(row);
    }

    /** Completes a variable's gradient, measures the variable, and returns its part in the objective. */
    private double enterColumn(int col, Product slope) {
        double cost = problem.cost(col);
        double part = (cost + gradient[col] / 2) * x[col];
        gradient[col] += cost + slope.sums()[col];
        gradientTerms[col] = Math.max(Math.max(gradientTerms[col], slope.largest()[col]), Math.abs(cost));
        measureColumn(col);
        return part;
    }

    private void measureRow(int row) {
        double below = problem.rowLower(row) - rows.sums[row];
        double above = rows.sums[row] - problem.rowUpper(row);
        // The scale is at least 1, so it cannot make such a row the worst.
        if (below <= primal.size() && above <= primal.size()) return;
        double scale = Math.max(1, rows.largest(row));
        primal.row(below / scale, row, "is below its lower bound");
        primal.row(above / scale, row, "is above its upper bound");
    }

    private void measureColumn(int col) {
        double value = x[col];
        boolean inside = value >= problem.columnLower(col) && value <= problem.columnUpper(col);
        if (inside && Double.isFinite(value) && !problem.type(col).isInteger()) return;
        double scale = Math.max(1, Math.abs(value));
        double below = (problem.columnLower(col) - value) / scale;
        double above = (value - problem.columnUpper(col)) / scale;
        if (problem.type(col).isSemi()) {
            below = Math.min(below, Math.abs(value));
            above = Math.min(above, Math.abs(value));
        }
        primal.column(below, col, "is below its lower bound");
        primal.column(above, col, "is above its upper bound");
        if (problem.type(col).isInteger()) {
            primal.column(Math.abs(value - Math.rint(value)), col, "is not a whole number");
        }
    }

    /** Returns the left-hand side of each row. */
    public double[] activities() {
        return rows.sums;
    }

    /** Returns the objective's gradient less A'y, for duals in the problem's own sense. */
    public double[] reducedCosts(double[] duals) {
        double[] reduced = columns(duals).sums().clone();
        for (int col = 0; col < reduced.length; col++) reduced[col] = gradient[col] - reduced[col];
        for (int col = 0; col < reduced.length; col++) {
            PiecewiseTerm term = piecewiseTerm(col, reduced[col]);
            if (term != null) reduced[col] = term.reducedCost(x[col]);
        }
        return reduced;
    }

    private @Nullable PiecewiseTerm piecewiseTerm(int col, double rate) {
        PiecewiseLinear function =
                problem.hasPiecewiseCosts() ? problem.piecewiseCost(col).orElse(null) : null;
        if (function == null) return null;
        return new PiecewiseTerm(
                function, problem.sense().sign(), rate, problem.columnLower(col), problem.columnUpper(col));
    }

    /** Returns a variable's part in the gap. A term that falls towards a missing bound is a dual residual. */
    private double piecewiseGap(PiecewiseTerm term, int col, double largestTerm, Worst dual) {
        double gap = term.excessOverPoints(x[col]);
        for (int direction = -1; direction <= 1; direction += 2) {
            double bound = direction > 0 ? term.upper() : term.lower();
            double slope = term.slopeAtEnd(direction);
            double fall = -direction * term.sign() * (slope + term.rate());
            double relative = fall / Math.max(1, Math.max(largestTerm, Math.abs(slope)));
            if (Double.isFinite(bound) && Math.abs(relative) > NOISE) {
                gap = Math.max(gap, term.excess(x[col], bound));
                continue;
            }
            dual.column(relative, col, "has a reduced cost of the wrong sign");
        }
        return gap;
    }

    private Product columns(double[] duals) {
        if (lastColumns == null || !Arrays.equals(duals, lastDuals)) {
            lastColumns = Product.ofTranspose(problem.matrix(), duals);
            lastDuals = duals.clone();
        }
        return lastColumns;
    }

    /** Judges feasibility alone. */
    public Finding feasibility() {
        boolean passed = primal.size() <= tolerance;
        String message = passed ? "the point is feasible" : primal.describe(problem);
        return new Finding(passed, primal.size(), Double.NaN, Double.NaN, objective, message);
    }

    /** Judges feasibility and optimality, for duals in the problem's own sense. */
    public Finding optimality(double[] duals) {
        double sign = problem.sense().sign();
        Product columns = columns(duals);
        Worst dual = new Worst();
        double gap = 0;
        for (int col = 0; col < x.length; col++) {
            PiecewiseTerm term = piecewiseTerm(col, gradient[col] - columns.sums()[col]);
            if (term != null) {
                gap += piecewiseGap(term, col, Math.max(gradientTerms[col], columns.largest()[col]), dual);
                continue;
            }
            double reduced = sign * (gradient[col] - columns.sums()[col]);
            double relative = Math.abs(reduced) / Math.max(1, Math.max(gradientTerms[col], columns.largest()[col]));
            double bound = reduced > 0 ? problem.columnLower(col) : problem.columnUpper(col);
            if (Double.isFinite(bound) && (relative > NOISE || bound == x[col])) gap += reduced * (x[col] - bound);
            else dual.column(relative, col, "has a reduced cost of the wrong sign");
        }
        for (int row = 0; row < duals.length; row++) {
            if (duals[row] == 0) continue;
            double multiplier = sign * duals[row];
            double bound = multiplier > 0 ? problem.rowLower(row) : problem.rowUpper(row);
            double size = Math.abs(multiplier);
            if (Double.isFinite(bound) && size > NOISE) gap += multiplier * (rows.sums[row] - bound);
            else dual.row(size, row, "has a dual of the wrong sign");
        }
        gap = Math.abs(gap) / Math.max(1, Math.abs(objective));
        boolean passed = false;
        String message;
        if (primal.size() > tolerance) {
            message = primal.describe(problem);
        } else if (dual.size() > tolerance) {
            message = dual.describe(problem);
        } else if (!(gap <= tolerance) || !Double.isFinite(objective)) {
            message = String.format(Locale.ROOT, "the primal and dual objectives differ (relative gap %.3g)", gap);
        } else {
            passed = true;
            message = "the point is feasible, and the duals prove it optimal";
        }
        return new Finding(passed, primal.size(), dual.size(), gap, objective, message);
    }
}
