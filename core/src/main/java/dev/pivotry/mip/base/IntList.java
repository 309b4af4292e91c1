package dev.pivotry.mip.base;

import java.util.Arrays;

/** A list of ints that grows. */
public final class IntList {
    private int[] items = new int[4];
    private int size;

    /** Appends an item. */
    public void add(int item) {
        if (size == items.length) items = Arrays.copyOf(items, 2 * size);
        items[size++] = item;
    }

    /** Returns the item at a place. */
    public int get(int place) {
        return items[place];
    }

    /** Replaces the item at a place. */
    public void set(int place, int item) {
        items[place] = item;
    }

    /** Returns the number of items. */
    public int size() {
        return size;
    }

    /** Returns whether there is no item. */
    public boolean isEmpty() {
        return size == 0;
    }

    /** Keeps only the first few items. */
    public void truncate(int count) {
        size = count;
    }

    /** Returns a copy of the items. */
    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
