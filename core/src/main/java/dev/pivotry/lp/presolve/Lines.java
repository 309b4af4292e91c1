package dev.pivotry.lp.presolve;

import java.util.Arrays;

/**
 * The rows, or the columns, of a {@link TwoWayMatrix}, in one pool and in no order within a line. A line that outgrows
 * its room moves to the pool's end, which may replace the arrays.
 */
final class Lines {
    private static final int SPARE = 4;

    final int[] start;
    final int[] length;
    int[] index;
    double[] value;

    /** Where each entry lies in the pool of the other direction. */
    int[] twin;

    private final int[] room;
    private int used;

    /** Lays out empty lines with so much room each, and keeps the array. */
    Lines(int[] room) {
        this.room = room;
        start = new int[room.length];
        length = new int[room.length];
        for (int line = 0; line < room.length; line++) {
            start[line] = used;
            used += room[line];
        }
        int capacity = capacity(used + used / 8L + 64);
        index = new int[capacity];
        value = new double[capacity];
        twin = new int[capacity];
    }

    private static int capacity(long entries) {
        if (entries > Integer.MAX_VALUE - 8) throw new OutOfMemoryError("the matrix has too many entries to presolve");
        return (int) entries;
    }

    int count() {
        return start.length;
    }

    int end(int line) {
        return start[line] + length[line];
    }

    /** Returns the position of a line's entry with this index, or -1. */
    int find(int line, int wanted) {
        for (int at = start[line], end = end(line); at < end; at++) {
            if (index[at] == wanted) return at;
        }
        return -1;
    }

    /** Returns the size of a line's largest entry. */
    double largest(int line) {
        double largest = 0;
        for (int at = start[line], end = end(line); at < end; at++) {
            if (Math.abs(value[at]) > largest) largest = Math.abs(value[at]);
        }
        return largest;
    }

    void set(int at, int other, double entry, int twinAt) {
        index[at] = other;
        value[at] = entry;
        twin[at] = twinAt;
    }

    /** Appends an entry, whose twin the caller sets, and returns its position. */
    int append(int line, int other, double entry, Lines across) {
        if (length[line] == room[line]) relocate(line, across);
        int at = start[line] + length[line]++;
        index[at] = other;
        value[at] = entry;
        return at;
    }

    /** Fills an entry's place with the line's last. */
    void remove(int line, int at, Lines across) {
        int last = start[line] + --length[line];
        if (at != last) move(last, at, across);
    }

    private void move(int from, int to, Lines across) {
        index[to] = index[from];
        value[to] = value[from];
        twin[to] = twin[from];
        across.twin[twin[to]] = to;
    }

    private void relocate(int line, Lines across) {
        int wanted = length[line] + length[line] / 2 + SPARE;
        if (wanted > index.length - used) {
            int capacity = capacity((used + (long) wanted) * 3 / 2);
            index = Arrays.copyOf(index, capacity);
            value = Arrays.copyOf(value, capacity);
            twin = Arrays.copyOf(twin, capacity);
        }
        for (int k = 0; k < length[line]; k++) move(start[line] + k, used + k, across);
        start[line] = used;
        room[line] = wanted;
        used += wanted;
    }
}
