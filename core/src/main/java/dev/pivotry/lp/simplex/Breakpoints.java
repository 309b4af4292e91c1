package dev.pivotry.lp.simplex;

/**
 * The ratio test of both methods: a line search on a piecewise linear objective, with Harris's tolerance.
 *
 * <p>A breakpoint lies at the step {@code slack / rate}, and passing it lowers the objective's slope by its drop. The
 * breakpoints are taken in groups: a group holds those that come before any of them is overrun by more than the
 * tolerance. The search ends in the group where the slope runs out, and picks its largest rate as the pivot; if that is
 * small beside an earlier group's, it stops there. With infinite drops this is Harris's two-pass test.
 */
final class Breakpoints {
    /** A pivot is good enough if it reaches this share of the largest one on the way, or the size 1. */
    private static final double GOOD_PIVOT = 0.1;

    /** More breakpoints than this are thinned out before they are ordered. */
    private static final int MANY = 48;

    private final int[] items;
    private final double[] rates;
    private final double[] ratios;
    private final double[] drops;

    /** A heap by ratio at the front; those taken from it follow, the first at the very end. */
    private final int[] order;

    private int count;
    private int ordered;
    private double slope;
    private double tolerance;

    /** No step can go beyond this, so later breakpoints are not kept. */
    private double reach;

    private double firstLimit;
    private int chosen;
    private int passed;

    Breakpoints(int capacity) {
        items = new int[capacity];
        rates = new double[capacity];
        ratios = new double[capacity];
        drops = new double[capacity];
        order = new int[capacity];
    }

    void begin(double initialSlope, double harrisTolerance) {
        slope = initialSlope;
        tolerance = harrisTolerance;
        count = 0;
        reach = Double.MAX_VALUE;
        firstLimit = Double.MAX_VALUE;
    }

    /** Returns whether a breakpoint, with a positive rate, could matter. */
    boolean isWithinReach(double slack, double rate) {
        return slack <= reach * rate;
    }

    void add(int item, double slack, double rate, double drop) {
        double ratio = slack / rate;
        double limit = slack > -tolerance ? (slack + tolerance) / rate : 0;
        if (drop >= slope && limit < reach) reach = limit;
        if (limit < firstLimit) firstLimit = limit;
        items[count] = item;
        rates[count] = rate;
        ratios[count] = ratio;
        drops[count++] = drop;
    }

    /** Searches, and returns whether there was a breakpoint. */
    boolean search() {
        ordered = 0;
        double bound = count > MANY ? enough() : reach;
        for (int k = 0; k < count; k++) {
            if (ratios[k] <= bound) order[ordered++] = k;
        }
        if (ordered == 0) return false;
        for (int at = ordered / 2 - 1; at >= 0; at--) sink(at, ordered);
        int left = ordered;
        double remaining = slope;
        double largest = 0;
        while (left > 0 && remaining > 0) {
            int groupStart = ordered - left;
            int best = order[0];
            double limit = Double.POSITIVE_INFINITY;
            do {
                int k = order[0];
                order[0] = order[--left];
                order[left] = k;
                sink(0, left);
                limit = Math.min(limit, Math.max(0, ratios[k] + tolerance / rates[k]));
                remaining -= drops[k];
                if (rates[k] > rates[best]) best = k;
            } while (left > 0 && ratios[order[0]] <= limit);
            largest = Math.max(largest, rates[best]);
            if (rates[best] >= Math.min(1, GOOD_PIVOT * largest)) {
                chosen = best;
                passed = groupStart;
            }
        }
        slope = remaining;
        return true;
    }

    /** Returns the slope after the group where the search ended; positive if no breakpoint stops the line. */
    double slopeLeft() {
        return slope;
    }

    /** Returns a step within which the slope runs out, found by widening in large strides. */
    private double enough() {
        double bound = firstLimit;
        while (bound < reach) {
            double total = 0;
            double next = Double.MAX_VALUE;
            for (int k = 0; k < count; k++) {
                if (ratios[k] <= bound) {
                    total += drops[k];
                } else if (ratios[k] < next) {
                    next = ratios[k];
                }
            }
            if (total >= slope) return Math.min(reach, 2 * bound);
            bound = 8 * next;
        }
        return reach;
    }

    private void sink(int from, int size) {
        int k = order[from];
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            int least = child + 1 < size && ratios[order[child + 1]] < ratios[order[child]] ? child + 1 : child;
            if (ratios[order[least]] >= ratios[k]) break;
            order[at] = order[least];
            at = least;
        }
        order[at] = k;
    }

    /** Returns the item of the breakpoint where the search stopped. */
    int item() {
        return items[chosen];
    }

    /** Returns its step, which is negative if it was overrun already. */
    double ratio() {
        return ratios[chosen];
    }

    /** Returns the number of breakpoints in the groups before it. */
    int passed() {
        return passed;
    }

    int passedItem(int k) {
        return items[order[ordered - 1 - k]];
    }
}
