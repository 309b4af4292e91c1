package dev.pivotry.qp;

import dev.pivotry.kernel.Scans;
import dev.pivotry.lp.tableau.TableauPoint;
import dev.pivotry.model.BasisStatus;
import java.util.SplittableRandom;

/**
 * Harris's ratio test over all variables. When the point stalls, it widens their bounds at random to break the ties.
 */
final class RatioTest {
    /** The steps in a row that may go nowhere before bounds are widened. */
    private static final int STALL = 20;

    /** The widening, in multiples of the tolerance. */
    private static final double WIDENING = 10;

    /** The step at which the variable that was found last reaches its bound. */
    double step;

    private final TableauPoint point;
    private final Scans scans;
    private final Scans.Ratios ratios;
    private final double tolerance;
    private final double negligible;
    private final int[] found;
    private final SplittableRandom random = new SplittableRandom(3);
    private int stalled;

    RatioTest(TableauPoint point, double[] rates, double tolerance, Scans scans) {
        this.point = point;
        this.scans = scans;
        this.tolerance = tolerance;
        negligible = Math.max(1e-13, tolerance / 10);
        ratios = new Scans.Ratios(
                point.values(), point.lower().clone(), point.upper().clone(), rates);
        found = new int[rates.length];
    }

    /** Returns the variable with the largest rate among those that block the direction first, or -1. */
    int blocker() {
        double[] rates = ratios.rates();
        step = Math.max(0, scans.longestStep(rates.length, ratios, 1, negligible, tolerance / 2));
        if (step == Double.POSITIVE_INFINITY) return -1;
        int count = scans.blocking(rates.length, ratios, 1, negligible, step, found);
        int best = -1;
        for (int k = 0; k < count; k++) {
            if (best < 0 || Math.abs(rates[found[k]]) > Math.abs(rates[best])) best = found[k];
        }
        if (best < 0) return -1;
        double bound = rates[best] > 0 ? ratios.upper()[best] : ratios.lower()[best];
        step = Math.max(0, (bound - ratios.values()[best]) / rates[best]);
        return best;
    }

    /** Takes note of a step's length. */
    void moved(double length) {
        stalled = length > tolerance ? 0 : stalled + 1;
        if (stalled < STALL) return;
        stalled = 0;
        for (int v = 0; v < found.length; v++) {
            if (point.status(v) != BasisStatus.BASIC || point.lower()[v] == point.upper()[v]) continue;
            double value = ratios.values()[v];
            double room = WIDENING * tolerance * (1 + random.nextDouble());
            if (value - ratios.lower()[v] <= tolerance) ratios.lower()[v] = Math.min(value, ratios.lower()[v]) - room;
            if (ratios.upper()[v] - value <= tolerance) ratios.upper()[v] = Math.max(value, ratios.upper()[v]) + room;
        }
    }
}
