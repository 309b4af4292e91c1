package dev.pivotry.mip.cuts;

import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Tolerance;

/**
 * Complemented mixed-integer rounding (Marchand and Wolsey). Divide a mixed row by d, and let f be the fractional part
 * of its limit. Then {@code sum of F(weight) z <= floor(limit) + s / (1 - f)}, where F(a) is floor(a) plus the excess
 * of a's fractional part over f, divided by 1 - f. The divisor and the bounds are chosen for the deepest cut.
 */
final class MixedRounding {
    /** A fractional part nearer than this to 0 or 1 would magnify the rounding error. */
    private static final double AWAY = 0.005;

    /** Nor has a larger quotient enough digits left in its fractional part. */
    private static final double LARGEST_QUOTIENT = 1e7;

    private static final double LEAST_DEPTH = 1e-4;
    private static final int MOST_DIVISORS = 8;
    private static final int MOST_FLIPS = 20;
    private static final int HALVINGS = 3;

    private final MixedRow row;

    /** The terms that are not at their bound; the others add nothing to a violation. */
    private final IntList inside = new IntList();

    private final double[] tried = new double[MOST_DIVISORS];
    private double divisor;
    private double depth;

    MixedRounding(MixedRow row) {
        this.row = row;
    }

    /** Tries a given divisor first, and then the weights. Returns whether the pool took a cut. */
    boolean separate(double first, Feature family) {
        if (!row.fractional) return false;
        inside.truncate(0);
        double largest = 0;
        for (int k = 0; k < row.count; k++) {
            if (row.value[k] <= Tolerance.WHOLE) continue;
            inside.add(k);
            largest = Math.max(largest, Math.abs(row.weight[k]));
        }
        divisor = 0;
        depth = LEAST_DEPTH;
        consider(first);
        tryWeights();
        consider(largest + 1);
        if (divisor == 0) return false;
        double whole = divisor;
        for (int halving = 1; halving <= HALVINGS; halving++) consider(whole / (1 << halving));
        for (int at = 0; at < Math.min(inside.size(), MOST_FLIPS); at++) tryFlip(inside.get(at));
        double limit = row.limit / divisor;
        double part = limit - Math.floor(limit);
        for (int k = 0; k < row.count; k++) row.cut[k] = rounded(row.weight[k] / divisor, part);
        row.spend(6L * row.count);
        return row.submit(Math.floor(limit), 1 / (divisor * (1 - part)), family);
    }

    private void tryWeights() {
        int count = 0;
        for (int at = 0; at < inside.size() && count < MOST_DIVISORS; at++) {
            double size = Math.abs(row.weight[inside.get(at)]);
            boolean known = false;
            for (int k = 0; k < count; k++) known |= Math.abs(tried[k] - size) <= Tolerance.TIE * size;
            if (known) continue;
            tried[count++] = size;
            consider(size);
        }
    }

    private void tryFlip(int k) {
        if (row.range[k] * Math.abs(row.weight[k]) > LARGEST_QUOTIENT * divisor) return;
        double limit = row.limit;
        row.flip(k);
        if (consider(divisor)) return;
        row.flip(k);
        row.limit = limit;
    }

    /** Takes a divisor if its cut is the deepest so far. */
    private boolean consider(double by) {
        double limit = row.limit / by;
        double part = limit - Math.floor(limit);
        if (!(Math.abs(limit) < LARGEST_QUOTIENT) || part < AWAY || part > 1 - AWAY) return false;
        double share = 1 / (by * (1 - part));
        double violation = -Math.floor(limit) - share * row.continuous;
        double norm = share * share * row.continuousNorm;
        for (int at = 0; at < inside.size(); at++) {
            int k = inside.get(at);
            double entry = rounded(row.weight[k] / by, part);
            violation += entry * row.value[k];
            norm += entry * entry;
        }
        row.spend(6L * inside.size() + 10);
        double distance = violation / Math.sqrt(norm);
        if (!(violation > LEAST_DEPTH && distance > depth * (1 + Tolerance.TIE))) return false;
        depth = distance;
        divisor = by;
        return true;
    }

    private static double rounded(double entry, double part) {
        double floor = Math.floor(entry);
        double excess = entry - floor - part;
        return excess > 0 ? floor + excess / (1 - part) : floor;
    }
}
