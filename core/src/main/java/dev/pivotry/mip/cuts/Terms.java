package dev.pivotry.mip.cuts;

import dev.pivotry.lp.Row;

/** A sparse sum that knows the size of what went into each entry, and so what is left of one by rounding alone. */
final class Terms {
    /** An entry below this share of its parts has cancelled. */
    private static final double CANCELLED = 1e-11;

    final double[] value;
    final int[] index;
    int count;

    private final double[] size;

    Terms(int length) {
        value = new double[length];
        size = new double[length];
        index = new int[length];
    }

    void add(int at, double term) {
        if (term == 0) return;
        if (size[at] == 0) index[count++] = at;
        size[at] += Math.abs(term);
        value[at] += term;
    }

    void add(Row row, double multiple) {
        int[] columns = row.index();
        double[] entries = row.value();
        for (int k = 0; k < columns.length; k++) add(columns[k], multiple * entries[k]);
    }

    boolean hasCancelled(int at) {
        return Math.abs(value[at]) <= CANCELLED * size[at];
    }

    void clear() {
        for (int k = 0; k < count; k++) {
            value[index[k]] = 0;
            size[index[k]] = 0;
        }
        count = 0;
    }
}
