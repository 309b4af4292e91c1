package dev.pivotry.mip.base;

import java.util.Arrays;

/** Keeps the items with the least keys below a limit, which it lowers when they are too many. */
public final class Shortlist {
    private final int most;
    private long[] items = new long[64];
    private double[] keys = new double[64];
    private int size;
    private double limit;
    private boolean complete = true;

    /** Takes the first limit, and how many items are wanted. Up to twice as many are kept. */
    public Shortlist(double limit, int most) {
        this.limit = limit;
        this.most = most;
    }

    /** Returns a key that no item that was left out is below. */
    public double limit() {
        return limit;
    }

    /** Returns whether every item below the first limit is here. */
    public boolean isComplete() {
        return complete;
    }

    /** Takes an item, if its key is below the limit. */
    public void add(long item, double key) {
        if (size == 2 * most) halve();
        if (!(key < limit)) return;
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
            keys = Arrays.copyOf(keys, 2 * size);
        }
        items[size] = item;
        keys[size++] = key;
    }

    private void halve() {
        double[] sorted = Arrays.copyOf(keys, size);
        Arrays.sort(sorted);
        limit = sorted[most];
        complete = false;
        int ties = 0;
        while (ties < most && sorted[most - 1 - ties] == limit) ties++;
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (keys[k] > limit || (keys[k] == limit && ties-- <= 0)) continue;
            items[kept] = items[k];
            keys[kept++] = keys[k];
        }
        size = kept;
    }

    /** Returns the items, in the order in which they came. */
    public long[] items() {
        return Arrays.copyOf(items, size);
    }
}
