package dev.pivotry.lp.multiplex;

import static dev.pivotry.lp.multiplex.Region.NONE;

import dev.pivotry.model.Move;
import dev.pivotry.model.Status;
import java.util.Arrays;

/**
 * Brings a point into the admissible region, or proves that region empty.
 *
 * <p>Each move annihilates the variable that is furthest outside, along (5.2). The coefficients C add up over the
 * moves, and a member is freed when its sum would change sign. The point is then always the nearest one to the start
 * that meets the members' bounds, so its distance grows and no set returns (Goldfarb and Idnani, 1983). A violated
 * variable that depends on the set, with no member to free, yields a Farkas ray.
 */
final class Admission {
    /** A violation below this share of its terms is rounding error. */
    private static final double ROUNDING = 4e-15;

    /** A contradiction must exceed this share of its terms, and this many allowances. */
    private static final double PROOF_SHARE = 1e-12;

    private static final double PROOF_ALLOWANCES = 5;

    /** A regression coefficient below this share of the largest is rounding error. */
    private static final double NEGLIGIBLE = 1e-12;

    /** After {@link Status#INFEASIBLE}, the multipliers of the boundary vectors that prove it. */
    final double[] proof;

    private final Point point;
    private final Region region;
    private final ZeroSet zeros;
    private final Watch watch;
    private final double[] sums;

    /** For each variable, a violation that was found too small to mend or to prove anything. */
    private final double[] excused;

    Admission(Point point, Watch watch) {
        this.point = point;
        this.watch = watch;
        region = point.region;
        zeros = point.zeros;
        sums = new double[region.variables()];
        excused = new double[sums.length];
        proof = new double[sums.length];
    }

    /**
     * Returns false if the region is empty.
     *
     * @param reluctance for each member, a coefficient that says how much pull it takes to free it
     */
    boolean admit(double[] reluctance) {
        System.arraycopy(reluctance, 0, sums, 0, sums.length);
        for (int outsider = furthestOutside(); outsider != NONE; outsider = furthestOutside()) {
            if (point.isExhausted()) break;
            if (zeros.renewIfWorn()) point.refine();
            if (!annihilate(outsider)) return false;
        }
        return true;
    }

    /** Returns the variable that is furthest outside its bounds, or {@link Region#NONE}. */
    int furthestOutside() {
        int found = NONE;
        double furthest = 0;
        for (int j = 0; j < sums.length; j++) {
            double violation = Math.max(region.lower()[j] - point.values[j], point.values[j] - region.upper()[j]);
            if (violation <= furthest * region.length(j) || zeros.side(j) != 0) continue;
            double allowed = Math.max(excused[j], region.allowance(j));
            if (violation > allowed && violation > ROUNDING * region.vectors().terms(j, point.values)) {
                found = j;
                furthest = violation / region.length(j);
            }
        }
        return found;
    }

    private boolean annihilate(int outsider) {
        int side = point.values[outsider] < region.lower()[outsider] ? 1 : -1;
        if (point.slack(outsider, side) >= 0) return true;
        sums[outsider] = 0;
        while (true) {
            double distance = zeros.regress(outsider);
            double violation = Math.max(0, -point.slack(outsider, side));
            if (distance == 0 && !isContradiction(outsider, side)) {
                excused[outsider] = 2 * violation;
                return true;
            }
            int freed = firstToChangeSign(outsider, side);
            if (distance == 0 && freed == NONE) {
                keepProof(outsider, side);
                return false;
            }
            double full = distance == 0 ? Double.POSITIVE_INFINITY : violation / (distance * distance);
            double step = freed == NONE ? full : Math.min(full, room(freed, side));
            zeros.extend(zeros.residual);
            point.move(distance == 0 ? 0 : side * step, zeros.residual);
            region.vectors().scans.addMultiple(sums.length, side * step, zeros.regression, 0, sums, 0);
            sums[outsider] += side * step;
            if (step == full) zeros.hold(outsider, side);
            else zeros.release(freed);
            watch.moved(Move.Kind.ADMITTING, step == full ? 1 : step / full, sums, () -> new int[] {outsider});
            if (step == full) return true;
        }
    }

    private double room(int member, int side) {
        return Math.max(0, zeros.sign(member) * sums[member]) / (-side * zeros.sign(member) * zeros.regression[member]);
    }

    private int firstToChangeSign(int outsider, int side) {
        double largest = region.length(outsider);
        for (int j = 0; j < sums.length; j++) {
            double size = Math.abs(zeros.regression[j]) * region.length(j);
            if (size > largest) largest = size;
        }
        int found = NONE;
        double least = Double.POSITIVE_INFINITY;
        double steepest = 0;
        for (int j = 0; j < sums.length; j++) {
            double fall = -side * zeros.sign(j) * zeros.regression[j] * region.length(j);
            if (fall <= NEGLIGIBLE * largest) continue;
            double room = room(j, side);
            if (room < least || (room == least && fall > steepest)) {
                found = j;
                least = room;
                steepest = fall;
            }
        }
        return found;
    }

    /** Returns whether the members' bounds, through (7.13), put a dependent variable clearly outside its own. */
    private boolean isContradiction(int outsider, int side) {
        double shortfall = region.bound(outsider, side);
        double terms = Math.abs(shortfall);
        for (int j = 0; j < sums.length; j++) {
            if (zeros.side(j) == 0) continue;
            double term = zeros.regression[j] * region.bound(j, zeros.side(j));
            shortfall += term;
            terms += Math.abs(term);
        }
        return side * shortfall > Math.max(PROOF_SHARE * terms, PROOF_ALLOWANCES * region.allowance(outsider));
    }

    private void keepProof(int outsider, int side) {
        Arrays.setAll(proof, j -> side * zeros.sign(j) * zeros.regression[j] < 0 ? 0 : side * zeros.regression[j]);
        proof[outsider] = side;
    }
}
