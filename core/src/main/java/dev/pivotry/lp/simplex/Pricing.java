package dev.pivotry.lp.simplex;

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

    /** The squared violations, zero within the tolerance. */
    private final double[] violations;

    /** After lowering a weight, {@link #set} its violation again. */
    final double[] weights;

    private final int[] list;
    private final boolean[] listed;
    private final double[] merits;
    private final int wanted;
    private int count;
    private double cutoff;
    private boolean listValid;
    private int changes;

    Pricing(int size) {
        violations = new double[size];
        weights = new double[size];
        list = new int[size];
        listed = new boolean[size];
        merits = new double[size];
        wanted = 32 + (int) Math.sqrt(size);
    }

    /** Announces that this many merits are about to change. */
    void expect(int number) {
        changes += number;
        if (number > list.length / SPARSE_SHARE) listValid = false;
    }

    /** Sets a violation, which counts only beyond the tolerance. */
    void set(int item, double violation, double tolerance) {
        violations[item] = violation > tolerance ? violation * violation : 0;
        if (listValid && violations[item] > cutoff * weights[item] && !listed[item]) {
            listed[item] = true;
            list[count++] = item;
        }
    }

    void postpone(int item) {
        weights[item] = POSTPONED;
    }

    boolean isPostponed(int item) {
        return weights[item] > 1e-20 * POSTPONED;
    }

    /** Returns the best candidate, or {@link Vertex#NONE}. */
    int best() {
        boolean quiet = changes <= list.length / SPARSE_SHARE;
        changes = quiet ? 0 : changes / 2;
        if (!listValid && !quiet) return scanAll();
        if (listValid && count <= 4 * wanted) {
            int best = scanList();
            if (best != Vertex.NONE || cutoff == 0) return best;
        }
        refill();
        return scanList();
    }

    private int scanAll() {
        int best = Vertex.NONE;
        double bestMerit = 0;
        for (int item = 0; item < violations.length; item++) {
            if (violations[item] > bestMerit * weights[item]) {
                bestMerit = violations[item] / weights[item];
                best = item;
            }
        }
        return best;
    }

    private int scanList() {
        int best = Vertex.NONE;
        double bestMerit = 0;
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int item = list[k];
            double merit = violations[item] / weights[item];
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
        for (int item = 0; item < violations.length; item++) {
            if (violations[item] == 0) continue;
            merits[violated] = violations[item] / weights[item];
            if (merits[violated] > 0) list[violated++] = item;
        }
        cutoff = violated > 2 * wanted ? select(violated, wanted) : 0;
        count = 0;
        int ties = wanted;
        for (int k = 0; k < violated; k++) {
            int item = list[k];
            double merit = violations[item] / weights[item];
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
