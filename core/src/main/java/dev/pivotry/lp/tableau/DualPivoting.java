package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.run.Run;

/**
 * The dual simplex iteration: steepest-edge pricing and a bound-flipping ratio test with Harris's tolerance. Keeps the
 * working reduced costs feasible.
 *
 * <p>Along the dual step, each reduced cost that reaches zero is a breakpoint. If its variable has two bounds it may
 * flip, which lowers the slope, the leaving row's violation, by |rate| times its range. The step ends where the slope
 * would turn negative.
 */
final class DualPivoting extends Pivoting {
    /** How fast the search for breakpoints widens. */
    private static final double WIDEN = 4;

    /** A pivot below this share of the largest one passed is given up for an earlier breakpoint. */
    private static final double PIVOT_SHARE = 0.01;

    /** A violation that no column can mend is rounding error if it is below this share of the row's terms. */
    private static final double ROUNDING = 1e-12;

    /** The breakpoints passed, which are the first entries of {@link #found}. */
    private int flips;

    DualPivoting(Dictionary dictionary, double tolerance, Scans scans, Run run) {
        super(dictionary, tolerance, scans, run);
    }

    @Override
    Norms norms() {
        return Norms.ROWS;
    }

    @Override
    Step iterate(EdgeWeights weights) {
        int r = scans.price(tableau.rows, basic.working, basic.lower, basic.upper, basic.weights, tolerance);
        if (r < 0) return Step.DONE;
        chosen = r;
        boolean rises = basic.working[r] < basic.lower[r];
        direction = rises ? 1 : -1;
        double bound = rises ? basic.lower[r] : basic.upper[r];
        double violation = Math.abs(bound - basic.working[r]);
        tableau.readRow(r, nonbasic.rates);
        int q = enteringColumn(violation);
        if (q < 0) return dictionary.age > 0 || !isRounding(violation, bound) ? Step.ENDLESS : forgive(r, bound);
        if (isDoubtful(nonbasic.rates[q], basic)) return refuse(basic);
        tableau.readColumn(q, basic.rates);
        if (hasDrifted(q)) return Step.STALE;
        run.iterate();
        for (int k = 0; k < flips; k++) {
            tableau.readColumn(found[k], basic.rates);
            dictionary.flipAndFollow(found[k]);
        }
        if (flips > 0) tableau.readColumn(q, basic.rates);
        // A reduced cost that has crossed zero is put on it, so that the step cannot go backwards.
        nonbasic.working[q] = Math.min(nonbasic.upper[q], Math.max(nonbasic.lower[q], nonbasic.working[q]));
        dictionary.exchange(r, q, rises ? BasisStatus.AT_LOWER : BasisStatus.AT_UPPER, weights);
        return Step.MOVED;
    }

    private boolean isRounding(double violation, double bound) {
        double terms = Math.abs(bound);
        for (int j = 0; j < tableau.cols; j++) terms += Math.abs(nonbasic.rates[j] * dictionary.value(j));
        return violation <= ROUNDING * terms;
    }

    private Step forgive(int r, double bound) {
        basic.working[r] = bound;
        basic.exact[r] = bound;
        return Step.MOVED;
    }

    /** Returns the entering column, or -1 if even flipping every breakpoint leaves the row violated. */
    private int enteringColumn(double violation) {
        flips = 0;
        int cols = tableau.cols;
        double step = scans.longestStep(cols, nonbasic.ratios, direction, negligible, tolerance / 2);
        if (step == Double.POSITIVE_INFINITY) return -1;
        step = Math.max(step, 0);
        int count = scans.blocking(cols, nonbasic.ratios, direction, negligible, step, found);
        for (int round = 0; slopeLoss(0, count) < violation - tolerance; round++) {
            if (step == Double.MAX_VALUE) return -1;
            step = round < 24 ? Math.min(Double.MAX_VALUE, WIDEN * Math.max(step, tolerance)) : Double.MAX_VALUE;
            count = scans.blocking(cols, nonbasic.ratios, direction, negligible, step, found);
        }
        return walk(count, violation - tolerance);
    }

    private double slopeLoss(int from, int to) {
        double loss = 0;
        for (int k = from; k < to; k++) loss += Math.abs(nonbasic.rates[found[k]]) * dictionary.range(found[k]);
        return loss;
    }

    /** Passes the breakpoints group by group while the slope lasts, and takes the last group with a sound pivot. */
    private int walk(int count, double violation) {
        double slope = violation;
        double largest = 0;
        int best = -1;
        for (int start = 0; start < count && slope > 0; ) {
            int end = gatherGroup(start, count);
            int pivot = found[start];
            for (int k = start + 1; k < end; k++) {
                if (Math.abs(nonbasic.rates[found[k]]) > Math.abs(nonbasic.rates[pivot])) pivot = found[k];
            }
            largest = Math.max(largest, Math.abs(nonbasic.rates[pivot]));
            if (Math.abs(nonbasic.rates[pivot]) >= PIVOT_SHARE * largest) {
                best = pivot;
                flips = start;
            }
            slope -= slopeLoss(start, end);
            start = end;
        }
        return best;
    }

    /** Moves the breakpoints within Harris's step of the next one to the front of the rest, and returns their end. */
    private int gatherGroup(int start, int count) {
        double step = Double.POSITIVE_INFINITY;
        for (int k = start; k < count; k++) step = Math.min(step, ratio(found[k], tolerance / 2));
        step = Math.max(step, 0);
        int end = start;
        for (int k = start; k < count; k++) {
            int col = found[k];
            if (ratio(col, 0) > step) continue;
            found[k] = found[end];
            found[end++] = col;
        }
        return end;
    }

    private double ratio(int col, double slack) {
        double rate = direction * nonbasic.rates[col];
        return ((rate > 0 ? -nonbasic.working[col] : nonbasic.working[col]) + slack) / Math.abs(rate);
    }
}
