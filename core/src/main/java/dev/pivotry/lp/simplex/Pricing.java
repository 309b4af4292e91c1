package dev.pivotry.lp.simplex;

import org.jspecify.annotations.Nullable;

/**
 * Finds the row (dual) or column (primal) with the largest merit, which is its squared violation over its edge weight.
 *
 * <p>Where an iteration changes few merits, a short list holds all that exceed a cutoff, and only that is searched. It
 * is refilled when it runs dry or grows long. Where an iteration changes many, all are scanned.
 */
final class Pricing {
    /** The weight of a candidate that failed. It is chosen only when no other is left, as a last resort. */
    private static final double POSTPONED = 1e120;

    /** Beyond one change in this many candidates, a scan of all is cheaper than the list. */
    private static final int SPARSE_SHARE = 12;

    final double[] weights;

    private final double[] values;
    private final double[] lower;
    private final double[] upper;
    private final int[] list;
    private final boolean[] listed;
    private final double[] merits;
    private final int wanted;
    private double tolerance;
    private int count;
    private double cutoff;
    private boolean listValid;
    private int changes;
    private int @Nullable [] members;
    private int memberCount;
    private int firstOther;

    /** Watches basic values, or reduced costs, between their bounds. */
    Pricing(double[] values, double[] lower, double[] upper) {
        this.values = values;
        this.lower = lower;
        this.upper = upper;
        int size = values.length;
        weights = new double[size];
        list = new int[size];
        listed = new boolean[size];
        merits = new double[size];
        wanted = 32 + (int) Math.sqrt(size);
    }

    /** Hears that any merit may have changed, and sets how large a violation must be to count. */
    void restart(double newTolerance) {
        tolerance = newTolerance;
        listValid = false;
        members = null;
    }

    /** Until the next restart, looks only at the first few of some items, and at all items from one on. */
    void confine(int[] items, int number, int from) {
        members = items;
        memberCount = number;
        firstOther = from;
    }

    /** Hears that the values or weights of the first few of these items have changed. */
    void changed(int[] items, int number) {
        changes += number;
        if (number > list.length / SPARSE_SHARE) listValid = false;
        for (int k = 0; k < number && listValid; k++) changed(items[k]);
    }

    /** Hears that one merit may have risen. A merit that falls needs no notice. */
    void changed(int item) {
        if (!listValid) return;
        double violation = violation(item);
        if (violation > tolerance && violation * violation > cutoff * weights[item] && !listed[item]) {
            listed[item] = true;
            list[count++] = item;
        }
    }

    private double violation(int item) {
        return Vertex.violation(values[item], lower[item], upper[item]);
    }

    private double merit(int item) {
        double violation = violation(item);
        return violation > tolerance ? violation * violation / weights[item] : 0;
    }

    void postpone(int item) {
        weights[item] = POSTPONED;
    }

    boolean isPostponed(int item) {
        return weights[item] > 1e-20 * POSTPONED;
    }

    /** Returns the best candidate, or {@link Vertex#NONE}. */
    int best() {
        if (members != null) return scanConfined(members);
        boolean quiet = changes <= list.length / SPARSE_SHARE;
        changes = quiet ? 0 : changes / 2;
        if (!listValid && !quiet) return scanFrom(0, Vertex.NONE, 0);
        if (listValid && count <= 4 * wanted) {
            int best = scanList();
            if (best != Vertex.NONE || cutoff == 0) return best;
        }
        refill();
        return scanList();
    }

    private int scanConfined(int[] items) {
        int best = Vertex.NONE;
        double bestMerit = 0;
        for (int k = 0; k < memberCount; k++) {
            if (beats(items[k], bestMerit)) {
                best = items[k];
                bestMerit = merit(best);
            }
        }
        return scanFrom(firstOther, best, bestMerit);
    }

    private int scanFrom(int first, int bestSoFar, double meritSoFar) {
        int best = bestSoFar;
        double bestMerit = meritSoFar;
        for (int item = first; item < values.length; item++) {
            if (beats(item, bestMerit)) {
                best = item;
                bestMerit = merit(item);
            }
        }
        return best;
    }

    /** Compares signed squares first, which seldom pass, so that the processor predicts every branch. */
    private boolean beats(int item, double merit) {
        double below = lower[item] - values[item];
        double above = values[item] - upper[item];
        double least = merit * weights[item];
        return (below * Math.abs(below) > least || above * Math.abs(above) > least) && merit(item) > merit;
    }

    private int scanList() {
        int best = Vertex.NONE;
        double bestMerit = 0;
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int item = list[k];
            double merit = merit(item);
            if (merit > 0 && merit >= cutoff) list[kept++] = item;
            else listed[item] = false;
            if (merit > bestMerit && merit >= cutoff) {
                bestMerit = merit;
                best = item;
            }
        }
        count = kept;
        return best;
    }

    private void refill() {
        for (int k = 0; k < count; k++) listed[list[k]] = false;
        int violated = 0;
        for (int item = 0; item < list.length; item++) {
            merits[violated] = merit(item);
            if (merits[violated] > 0) list[violated++] = item;
        }
        cutoff = violated > 2 * wanted ? select(violated, wanted) : 0;
        count = 0;
        int ties = wanted;
        for (int k = 0; k < violated; k++) {
            int item = list[k];
            double merit = merit(item);
            if (merit > cutoff || (merit == cutoff && ties-- > 0)) {
                listed[item] = true;
                list[count++] = item;
            }
        }
        listValid = true;
    }

    /** Returns the merit of a rank, counted from the largest, among the first few; reorders them (Hoare). */
    private double select(int size, int rank) {
        int low = 0;
        int high = size - 1;
        while (low < high) {
            double middle = merits[(low + high) >>> 1];
            int left = low;
            int right = high;
            while (left <= right) {
                while (merits[left] > middle) left++;
                while (merits[right] < middle) right--;
                if (left > right) break;
                double held = merits[left];
                merits[left++] = merits[right];
                merits[right--] = held;
            }
            if (rank <= right) {
                high = right;
            } else if (rank >= left) {
                low = left;
            } else {
                break;
            }
        }
        return merits[rank];
    }
}
