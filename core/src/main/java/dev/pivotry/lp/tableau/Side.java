package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Scans;
import java.util.SplittableRandom;

/**
 * One margin of the tableau. Along the rows it holds the basic variables' values; along the columns, the nonbasic ones'
 * reduced costs. Each lies between bounds when the basis is optimal: a reduced cost is at least 0 at a lower bound, at
 * most 0 at an upper one, and 0 for a free variable. So pricing and ratio tests are the same on both sides.
 */
final class Side {
    final int[] variables;
    final double[] lower;
    final double[] upper;

    /** The numbers of the problem as it is. */
    final double[] exact;

    /** The numbers that the method steers by: the exact ones, shifted into their bounds and perturbed against ties. */
    final double[] working;

    /** The pivot column along the rows, or the pivot row along the columns. */
    final double[] rates;

    /** One plus the squared norm of each tableau row or column: see {@link EdgeWeights}. */
    final double[] weights;

    /** The coefficients of one identity among the variables; see {@link Dictionary#drift}. */
    final double[] probe;

    final Scans.Ratios ratios;

    Side(int size) {
        variables = new int[size];
        lower = new double[size];
        upper = new double[size];
        exact = new double[size];
        working = new double[size];
        rates = new double[size];
        weights = new double[size];
        probe = new double[size];
        ratios = new Scans.Ratios(working, lower, upper, rates);
    }

    void move(int from, int to) {
        variables[to] = variables[from];
        lower[to] = lower[from];
        upper[to] = upper[from];
        exact[to] = exact[from];
        working[to] = working[from];
        rates[to] = rates[from];
        weights[to] = weights[from];
        probe[to] = probe[from];
    }

    /** Adds a multiple of the rates to the numbers. */
    void advance(Scans scans, int count, double workingStep, double exactStep) {
        scans.addMultiple(count, workingStep, rates, 0, working, 0);
        scans.addMultiple(count, exactStep, rates, 0, exact, 0);
    }

    double violation(int k) {
        return Math.max(0, Math.max(lower[k] - exact[k], exact[k] - upper[k]));
    }

    int countViolations(int count, double tolerance) {
        int violations = 0;
        for (int k = 0; k < count; k++) {
            if (!(violation(k) <= tolerance)) violations++;
        }
        return violations;
    }

    double sumViolations(int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) sum += violation(k);
        return sum;
    }

    /** Makes the working numbers the exact ones. */
    void reset(int count) {
        System.arraycopy(exact, 0, working, 0, count);
    }

    /**
     * Moves each working number inside its bounds, and away from the nearer one by a random amount near {@code size}
     * times its own. One that is outside is mirrored, which keeps its magnitude. This amounts to a change of the costs
     * or of the right-hand sides.
     */
    void makeFeasible(int count, double size, SplittableRandom random) {
        for (int k = 0; k < count; k++) {
            double above = working[k] - lower[k];
            double below = upper[k] - working[k];
            if (Math.min(above, below) == Double.POSITIVE_INFINITY) continue;
            double quarter = (upper[k] - lower[k]) / 4;
            double outside = Math.max(0, -Math.min(above, below));
            double noise = Math.min(size * (1 + Math.abs(working[k])), quarter / 2) * (1 + random.nextDouble());
            double push = Math.min(outside, quarter) + noise;
            working[k] = above <= below ? Math.max(working[k], lower[k]) + push : Math.min(working[k], upper[k]) - push;
        }
    }
}
