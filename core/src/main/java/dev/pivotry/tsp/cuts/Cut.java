package dev.pivotry.tsp.cuts;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The inequality that a tour crosses the borders of some sets of nodes at least so often in all. With one set and 2 it
 * forbids a subtour; with a handle, an odd number k of teeth and 3k + 1 it is a comb.
 */
public final class Cut {
    /** The sets, each in rising order. Nobody changes them. */
    public final int[][] sets;

    public final int crossings;

    private Cut(int nodes, int[][] given, int crossings) {
        this.crossings = crossings;
        sets = new int[given.length][];
        Arrays.setAll(sets, k -> smallerSide(nodes, given[k]));
        Arrays.sort(sets, Arrays::compare);
    }

    /** Returns the cut of a set that is neither empty nor everything. */
    static Cut subtour(int nodes, int[] set) {
        return new Cut(nodes, new int[][] {set}, 2);
    }

    /** Returns a comb: a handle, and an odd number of disjoint teeth with nodes in it and outside it. */
    static Cut comb(int nodes, int[][] handleAndTeeth) {
        return new Cut(nodes, handleAndTeeth, 3 * (handleAndTeeth.length - 1) + 1);
    }

    private static int[] smallerSide(int nodes, int[] set) {
        int[] sorted = set.clone();
        Arrays.sort(sorted);
        if (2 * sorted.length < nodes || (2 * sorted.length == nodes && sorted[0] == 0)) return sorted;
        int[] rest = new int[nodes - sorted.length];
        for (int node = 0, at = 0; node < nodes; node++) {
            if (at < sorted.length && sorted[at] == node) at++;
            else rest[node - at] = node;
        }
        return rest;
    }

    /** Returns the number of nodes in all sets. */
    int size() {
        int size = 0;
        for (int[] set : sets) size += set.length;
        return size;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cut cut && Arrays.deepEquals(sets, cut.sets);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(sets);
    }
}
