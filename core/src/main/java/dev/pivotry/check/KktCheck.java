package dev.pivotry.check;

import dev.pivotry.model.smooth.Smooth;
import dev.pivotry.model.smooth.Sparsity;
import dev.pivotry.model.smooth.Statement;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Measures the Karush-Kuhn-Tucker conditions of a nonlinear program at a point. The residual {@code grad f + J'y} must
 * vanish, except where it presses a variable against a bound, and a multiplier must belong to a bound that is met.
 */
public final class KktCheck {
    /** The residual allowed. */
    public static final double TOLERANCE = 1e-6;

    /** A gradient may be as large as a relative change of 1e-12 in the point makes it: no double lies much nearer. */
    private static final double STIFFNESS = 1e-6;

    /** Differences of values leave about 1e-10 of the objective in a gradient. */
    private static final double DIFFERENCING = 1e-4;

    private final Statement names;
    private final Smooth problem;
    private final double[] x;
    private final double[] y;
    private final double objective;
    private final double[] values;
    private final double[] jacobian;
    private final double[] residual;
    private final double[] largest;
    private final Worst primal = new Worst();
    private final Worst dual = new Worst();
    private final Worst gap = new Worst();
    private final IntFunction<String> violatedRow = this::describeViolation;
    private final IntFunction<String> wrongMultiplier = this::describeMultiplier;
    private final IntFunction<String> violatedBound = this::describeBound;
    private final IntFunction<String> steepVariable = this::describeSlope;

    /** The largest of some residuals, and how to say so. */
    private static final class Worst {
        double size;
        IntFunction<String> what = at -> "";
        int index;

        void see(double candidate, IntFunction<String> description, int at) {
            if (candidate <= size) return;
            size = Double.isNaN(candidate) ? Double.POSITIVE_INFINITY : candidate;
            what = description;
            index = at;
        }
    }

    /** Evaluates the functions anew, and measures. */
    public KktCheck(Statement names, Smooth problem, double[] x, double[] y) {
        this.names = names;
        this.problem = problem;
        this.x = x;
        this.y = y;
        residual = new double[x.length];
        objective = problem.gradient(x, residual);
        largest = new double[x.length];
        for (int col = 0; col < x.length; col++) largest[col] = Math.abs(residual[col]);
        values = new double[y.length];
        problem.constraints(x, values);
        jacobian = new double[problem.jacobianPattern().size()];
        problem.jacobian(x, jacobian);
        if (!Double.isFinite(objective)) primal.see(Double.NaN, at -> "the objective is not finite", 0);
        for (int row = 0; row < y.length; row++) measureRow(row);
        measureVariables();
    }

    /** Measures a gradient that has failed once more, beside the rounding that the curvature causes. */
    public KktCheck withRounding() {
        if (dual.size > TOLERANCE && primal.size <= TOLERANCE && problem.exactOrder() > 0) {
            allowForRounding();
            dual.size = 0;
            measureVariables();
        }
        return this;
    }

    private void measureRow(int row) {
        Sparsity pattern = problem.jacobianPattern();
        double terms = 1;
        double slope = 0;
        for (int e = pattern.start()[row]; e < pattern.start()[row + 1]; e++) {
            int col = pattern.index()[e];
            if (!Double.isFinite(jacobian[e]) && y[row] == 0) continue;
            terms = Math.max(
                    terms, Math.min(Math.abs(jacobian[e] * x[col]), Math.abs(values[row]) + 1 / Math.sqrt(TOLERANCE)));
            residual[col] += y[row] * jacobian[e];
            largest[col] = Math.max(largest[col], Math.abs(y[row] * jacobian[e]));
            slope = Math.max(slope, Math.abs(y[row] * jacobian[e]));
        }
        primal.see(outside(row) / Math.max(terms, Math.abs(values[row])), violatedRow, row);
        if (y[row] == 0) return;
        double bound = y[row] > 0 ? problem.rowUpper()[row] : problem.rowLower()[row];
        if (Double.isInfinite(bound)) gap.see(slope, wrongMultiplier, row);
        else gap.see(Math.abs(y[row] * (values[row] - bound)) / Math.max(1, Math.abs(objective)), wrongMultiplier, row);
    }

    private double outside(int row) {
        return Math.max(problem.rowLower()[row] - values[row], values[row] - problem.rowUpper()[row]);
    }

    private void measureVariables() {
        double[] lower = problem.lower();
        double[] upper = problem.upper();
        boolean differenced = problem.exactOrder() == 0;
        for (int col = 0; col < x.length; col++) measureVariable(col, lower[col], upper[col], differenced);
    }

    private void measureVariable(int col, double lower, double upper, boolean differenced) {
        double scale = Math.max(1, Math.abs(x[col]));
        primal.see(Math.max(lower - x[col], x[col] - upper) / scale, violatedBound, col);
        double room = residual[col] > 0 ? x[col] - lower : upper - x[col];
        if (!Double.isNaN(residual[col]) && (room <= 0 || lower == upper)) return;
        double size = Math.max(1, largest[col]);
        if (differenced) size = Math.max(size, DIFFERENCING * Math.abs(objective) / scale);
        double free = Math.abs(residual[col]) / size;
        double held = Math.abs(residual[col]) * room / Math.max(1, Math.abs(objective));
        if (held < free && held <= TOLERANCE) gap.see(held, steepVariable, col);
        else dual.see(free, steepVariable, col);
    }

    private String describeViolation(int row) {
        return "constraint " + names.constraintNames().get(row) + " is violated by " + (float) outside(row);
    }

    private String describeMultiplier(int row) {
        return "constraint " + names.constraintNames().get(row) + " has a multiplier for a bound that it does not meet";
    }

    private String describeBound(int col) {
        return "variable " + names.variableNames().get(col) + " is outside its bounds";
    }

    private String describeSlope(int col) {
        return "the slope along " + names.variableNames().get(col) + " is "
                + (float) (names.sense().sign() * residual[col]);
    }

    /** Estimates the largest of the terms H x by a few products with x under changing signs. */
    private void allowForRounding() {
        SplittableRandom signs = new SplittableRandom(1);
        double[] product = new double[x.length];
        for (int k = 0; k < 4; k++) {
            double[] probe = Arrays.stream(x)
                    .map(value -> signs.nextBoolean() ? value : -value)
                    .toArray();
            problem.hessianTimes(x, 1, y, probe, product);
            for (int col = 0; col < x.length; col++) {
                if (Double.isFinite(product[col])) {
                    largest[col] = Math.max(largest[col], STIFFNESS * Math.abs(product[col]));
                }
            }
        }
    }

    /** Returns f. */
    public double objective() {
        return objective;
    }

    /** Returns whether the point meets the bounds and the constraints. */
    public boolean isFeasible() {
        return primal.size <= TOLERANCE;
    }

    /** Returns c. */
    public double[] activities() {
        return values;
    }

    /** Returns the Jacobian's entries. */
    public double[] jacobian() {
        return jacobian;
    }

    /** Returns {@code grad f + J'y}. */
    public double[] residual() {
        return residual;
    }

    /** Returns the verdict, with the objective in the user's sense. */
    public Finding finding() {
        String fault = Stream.of(primal, dual, gap)
                .filter(worst -> worst.size > TOLERANCE)
                .map(worst -> worst.what.apply(worst.index))
                .findFirst()
                .orElse(null);
        return new Finding(
                fault == null,
                primal.size,
                dual.size,
                gap.size,
                names.sense().sign() * objective + 0.0,
                fault == null ? "the Karush-Kuhn-Tucker conditions hold" : fault);
    }
}
