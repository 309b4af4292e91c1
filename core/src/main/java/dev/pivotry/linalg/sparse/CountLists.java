package dev.pivotry.linalg.sparse;

import java.util.Arrays;

/** Rows or columns in doubly linked lists, one list for each number of entries. */
public final class CountLists {
    /** Ends a list. */
    public static final int END = -1;

    private final int[] first;
    private final int[] next;

    /** The item before, or {@code -1 - count} for the first of its list. */
    private final int[] previous;

    /** Makes lists that must be cleared before use. */
    public CountLists(int items, int largestCount) {
        first = new int[largestCount + 1];
        next = new int[items];
        previous = new int[items];
    }

    /** Empties the lists up to a count. */
    public void clear(int largestCount) {
        Arrays.fill(first, 0, largestCount + 1, END);
    }

    /** Returns the first item with a count. */
    public int first(int count) {
        return first[count];
    }

    /** Returns the next item with the same count. */
    public int next(int item) {
        return next[item];
    }

    /** Lists an item that is in no list. */
    public void add(int item, int count) {
        int old = first[count];
        next[item] = old;
        previous[item] = -1 - count;
        if (old != END) previous[old] = item;
        first[count] = item;
    }

    /** Takes an item out of its list. */
    public void remove(int item) {
        int before = previous[item];
        int after = next[item];
        if (before < 0) first[-1 - before] = after;
        else next[before] = after;
        if (after != END) previous[after] = before;
    }

    /** Moves a listed item to the front of the list for a count. */
    public void move(int item, int count) {
        remove(item);
        add(item, count);
    }
}
