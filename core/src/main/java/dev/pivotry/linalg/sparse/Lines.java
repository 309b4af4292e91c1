package dev.pivotry.linalg.sparse;

import java.util.Arrays;

/** Rows or columns that can grow, in one pool. A line that outgrows its room moves to the pool's end. */
final class Lines {
    final int[] start;
    final int[] end;

    /** In a factor, a bit for each line that may have entries. */
    final long[] filled;

    /** Where each line's entries at later places begin, once {@link #split}; empty in a pool that is never split. */
    int[] inner = new int[0];

    int[] index = new int[64];
    double[] value = new double[64];
    private final int[] limit;
    private int used;

    Lines(int lines) {
        start = new int[lines];
        end = new int[lines];
        limit = new int[lines];
        filled = new long[Substitution.words(lines)];
    }

    /** Frees the pool. Each line must be opened again before it is used. */
    void clear() {
        used = 0;
    }

    /** Starts a line empty, with room for some entries. */
    void open(int line, int room) {
        if (room > index.length - used) grow(room);
        start[line] = used;
        end[line] = used;
        used += room;
        limit[line] = used;
    }

    /** Gives back the spare room of the line that was opened last. */
    void trim(int line) {
        used = end[line];
        limit[line] = used;
    }

    private void grow(int room) {
        long size = (used + (long) room) * 3 / 2;
        if (size > Integer.MAX_VALUE - 8) throw new OutOfMemoryError("the LU factors have too many entries");
        index = Arrays.copyOf(index, (int) size);
        value = Arrays.copyOf(value, (int) size);
    }

    /** Becomes a copy of the first few lines of another pool. */
    void copyFrom(Lines other, int lines) {
        used = 0;
        if (other.used > index.length) grow(other.used);
        used = other.used;
        System.arraycopy(other.index, 0, index, 0, used);
        System.arraycopy(other.value, 0, value, 0, used);
        System.arraycopy(other.start, 0, start, 0, lines);
        System.arraycopy(other.end, 0, end, 0, lines);
        System.arraycopy(other.limit, 0, limit, 0, lines);
        System.arraycopy(other.filled, 0, filled, 0, filled.length);
        if (inner.length < other.inner.length) inner = new int[start.length];
        if (other.inner.length > 0) System.arraycopy(other.inner, 0, inner, 0, lines);
    }

    int length(int line) {
        return end[line] - start[line];
    }

    void add(int line, int at, double entry) {
        if (end[line] == limit[line]) relocate(line, (length(line) >> 1) + 4);
        put(line, at, entry);
    }

    /** Adds to a line that is known to have room. */
    void put(int line, int at, double entry) {
        int e = end[line]++;
        index[e] = at;
        value[e] = entry;
    }

    /** Makes room in a line for some more entries. */
    void reserve(int line, int more) {
        if (limit[line] - end[line] < more) relocate(line, more);
    }

    private void relocate(int line, int more) {
        int from = start[line];
        int length = length(line);
        open(line, length + more);
        System.arraycopy(index, from, index, start[line], length);
        System.arraycopy(value, from, value, start[line], length);
        end[line] += length;
    }

    /** Returns where in the pool a line has an entry, which must exist. */
    int find(int line, int at) {
        int e = start[line];
        while (index[e] != at) e++;
        return e;
    }

    /** Removes an entry, which must exist, and returns its value. */
    double remove(int line, int at) {
        int e = find(line, at);
        double removed = value[e];
        if (inner.length > 0 && e < inner[line]) {
            move(--inner[line], e);
            e = inner[line];
        }
        removeAt(line, e);
        return removed;
    }

    /** Overwrites the entry at a place in the pool with the line's last. */
    void removeAt(int line, int e) {
        move(--end[line], e);
    }

    private void move(int from, int to) {
        index[to] = index[from];
        value[to] = value[from];
    }

    /** Puts a line's entries at places below a bound first. The line must not grow after that. */
    void split(int line, int bound) {
        if (inner.length == 0) inner = new int[start.length];
        int next = start[line];
        for (int e = next; e < end[line]; e++) {
            int at = index[e];
            if (at >= bound) continue;
            double entry = value[e];
            move(next, e);
            index[next] = at;
            value[next++] = entry;
        }
        inner[line] = next;
    }

    /** Returns the product of a line with a full vector. */
    double dot(int line, double[] vector) {
        double sum = 0;
        for (int e = start[line], last = end[line]; e < last; e++) sum += value[e] * vector[index[e]];
        return sum;
    }

    /** Empties a line, and takes its entries out of the transposed copy too. */
    void erase(int line, Lines transposed) {
        for (int e = start[line]; e < end[line]; e++) transposed.remove(index[e], line);
        end[line] = start[line];
        if (inner.length > 0) inner[line] = start[line];
    }

    /** Becomes the transpose of a square matrix whose lines were opened and trimmed in turn; returns its entries. */
    int transpose(Lines other, int size) {
        clear();
        Arrays.fill(end, 0, size, 0);
        for (int e = 0; e < other.used; e++) end[other.index[e]]++;
        for (int line = 0; line < size; line++) open(line, end[line]);
        for (int line = 0; line < size; line++) {
            for (int e = other.start[line]; e < other.end[line]; e++) put(other.index[e], line, other.value[e]);
        }
        noteFilled(size);
        other.noteFilled(size);
        return used;
    }

    private void noteFilled(int size) {
        Arrays.fill(filled, 0);
        for (int line = 0; line < size; line++) filled[line >> 6] |= (long) ((start[line] - end[line]) >>> 31) << line;
    }

    /** Adds to a line of a factor. */
    void extend(int line, int at, double entry) {
        add(line, at, entry);
        filled[line >> 6] |= 1L << line;
    }
}
