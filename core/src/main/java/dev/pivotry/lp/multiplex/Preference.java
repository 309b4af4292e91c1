package dev.pivotry.lp.multiplex;

import static dev.pivotry.lp.multiplex.Region.NONE;

import dev.pivotry.kernel.Scans;
import java.util.Arrays;

/**
 * The direction d = p + sum of B_s b_s of a preference move (4.2), with regression coefficients that pass the sign test
 * at all times (section 8).
 *
 * <p>When new members give some coefficients the wrong sign, B goes from its old values towards the new ones, and the
 * member whose coefficient reaches zero first is freed (section 9). A newcomer starts at zero and so goes first, as in
 * Frisch's example. This is Lawson and Hanson's rule for least squares with signs: d gets shorter with every blocking
 * variable that joins, so no zero set returns, however many boundary planes meet in a point.
 */
final class Preference {
    /** A coefficient of the wrong sign counts from this share of a typical entry of p on. */
    private static final double WRONG_SIGN = 1e-13;

    /** The direction has vanished when it is below this share of its terms. */
    private static final double ROUNDING = 3e-14;

    /** This share of p is what a projection leaves of rounding error. */
    private static final double FLOOR = 1e-22;

    /** The direction, with room for the rows' rates. */
    final double[] direction;

    /** The coefficients B; zero outside the zero set. */
    final double[] coefficients;

    private final Region region;
    private final Boundaries vectors;
    private final Scans scans;
    private final ZeroSet zeros;
    private final double[] gradient;
    private final double[] nextDirection;
    private final double[] next;
    private final double signTolerance;
    private final double floor;

    Preference(Point point, double[] gradient, double typicalEntry) {
        this.gradient = gradient;
        region = point.region;
        zeros = point.zeros;
        vectors = region.vectors();
        scans = vectors.scans;
        direction = new double[region.variables()];
        coefficients = new double[direction.length];
        next = new double[direction.length];
        nextDirection = new double[vectors.n];
        signTolerance = WRONG_SIGN * typicalEntry;
        floor = FLOOR * vectors.length(gradient);
    }

    /** Computes the direction from p anew, which sheds the rounding error of the updates. */
    void refresh() {
        System.arraycopy(gradient, 0, direction, 0, vectors.n);
        for (int j = 0; j < coefficients.length; j++) {
            if (zeros.side(j) == 0 || zeros.sign(j) * coefficients[j] < 0) coefficients[j] = 0;
            if (coefficients[j] != 0) vectors.add(j, coefficients[j], direction);
        }
        settle();
    }

    /** Follows any additions to the zero set, and returns the number of members that it freed. */
    int settle() {
        begin();
        return freeWrongSigns();
    }

    /** Follows the addition of one member, whose regression spares a solve. */
    void settleAfter(int newcomer) {
        begin();
        int n = vectors.n;
        double[] residual = zeros.residual;
        double multiple = -scans.dot(n, direction, 0, residual, 0) / scans.dot(n, residual, 0, residual, 0);
        scans.addMultiple(n, multiple, residual, 0, nextDirection, 0);
        scans.addMultiple(next.length, multiple, zeros.regression, 0, next, 0);
        next[newcomer] = multiple;
        freeWrongSigns();
    }

    private void begin() {
        System.arraycopy(direction, 0, nextDirection, 0, vectors.n);
        System.arraycopy(coefficients, 0, next, 0, next.length);
    }

    private int freeWrongSigns() {
        for (int freed = 0; ; freed++) {
            zeros.project(nextDirection, next, floor);
            int member = firstToChangeSign();
            if (member == NONE) {
                System.arraycopy(nextDirection, 0, direction, 0, vectors.n);
                System.arraycopy(next, 0, coefficients, 0, next.length);
                return freed;
            }
            double share = share(member);
            for (int j = 0; j < next.length; j++) coefficients[j] += share * (next[j] - coefficients[j]);
            for (int j = 0; j < vectors.n; j++) direction[j] += share * (nextDirection[j] - direction[j]);
            vectors.add(member, -coefficients[member], direction);
            coefficients[member] = 0;
            zeros.release(member);
            begin();
        }
    }

    /** Returns the share of the way to the next coefficients at which a member's is zero. */
    private double share(int member) {
        double old = Math.max(0, zeros.sign(member) * coefficients[member]);
        return old / (old + Math.abs(next[member]));
    }

    private int firstToChangeSign() {
        int found = NONE;
        double least = Double.POSITIVE_INFINITY;
        double worst = 0;
        for (int j = 0; j < next.length; j++) {
            double wrong = -zeros.side(j) * next[j] * region.length(j);
            if (wrong <= signTolerance || region.isEquation(j)) continue;
            double share = share(j);
            if (share < least || (share == least && wrong > worst)) {
                found = j;
                least = share;
                worst = wrong;
            }
        }
        return found;
    }

    /** Returns whether d is zero (section 7): the gain d . d is within the rounding error of the terms that make it. */
    boolean hasVanished() {
        double length = vectors.length(direction);
        if (length == 0) return true;
        double crude = vectors.length(gradient);
        for (int j = vectors.n; j < next.length; j++) crude += Math.abs(coefficients[j]) * region.length(j);
        if (length > ROUNDING * crude) return false;
        double terms = 0;
        for (int j = 0; j < vectors.n; j++) terms += Math.abs(gradient[j] * direction[j]);
        for (int j = vectors.n; j < next.length; j++) {
            if (coefficients[j] != 0) terms += Math.abs(coefficients[j]) * vectors.terms(j, direction);
        }
        return length * length <= ROUNDING * terms;
    }

    /** Returns the coefficients, with zero for those whose wrong sign was too slight to count. */
    double[] multipliers() {
        double[] result = new double[next.length];
        Arrays.setAll(result, j -> zeros.sign(j) * coefficients[j] < 0 ? 0 : coefficients[j]);
        return result;
    }
}
