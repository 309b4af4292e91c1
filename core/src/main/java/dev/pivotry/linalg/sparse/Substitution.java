package dev.pivotry.linalg.sparse;

import java.util.Arrays;

/**
 * Solves with unit triangular matrices in place, one after another, in time that follows the entries touched.
 *
 * <p>A bit marks each place that may not be zero. The matrices are numbered in pivot order, so the next marked bit
 * whose line has entries is the next pivot, and no graph search is needed. Once marking has cost more than a look at
 * every place would, the vector counts as dense and the solve goes on without marks. Both ways do the same arithmetic.
 */
final class Substitution {
    /** What a pivot costs beside its line, in entries. */
    static final int PIVOT_WORK = 4;

    /** A group holds 2 to this power words of marks. */
    private static final int GROUP = 3;

    /** The entries and pivots that all solves have touched. */
    long work;

    /** The vector in hand. */
    final double[] x;

    private final long[] marks;

    /** Whether a group has marks. A flag is only stored, where a bit would make each mark wait for the last. */
    private final boolean[] markedGroups;

    /** The work on the vector in hand. */
    private long touched;

    private boolean dense;

    Substitution(int size) {
        x = new double[size];
        markedGroups = new boolean[(words(size) >> GROUP) + 1];
        marks = new long[markedGroups.length << GROUP];
    }

    static int words(int size) {
        return (size + 63) >> 6;
    }

    /** Returns whether the vector in hand has outgrown its marks. */
    boolean isDense() {
        return dense;
    }

    /** Sets an entry of the right-hand side. */
    void set(int place, double value) {
        x[place] = value;
        mark(place);
        touched++;
    }

    /** Takes a vector as the right-hand side, given each index's place, and makes its values zero. */
    void take(SparseVector vector, int[] places) {
        dense = vector.count > x.length / 4;
        for (int k = 0; k < vector.count; k++) {
            int at = vector.indices[k];
            x[places[at]] = vector.values[at];
            vector.values[at] = 0;
            if (!dense) mark(places[at]);
        }
        touched += vector.count;
    }

    private void mark(int place) {
        marks[place >> 6] |= 1L << place;
        markedGroups[place >> (6 + GROUP)] = true;
    }

    /** Solves with lines whose entries all lie at later places. */
    void ascend(Lines lines, int size) {
        long[] filled = lines.filled;
        int words = words(size);
        int word = 0;
        for (; !dense && word < words; word++) {
            if (!markedGroups[word >> GROUP]) {
                word |= (1 << GROUP) - 1;
                continue;
            }
            long open = filled[word];
            for (long bits = marks[word] & open; bits != 0; bits = (dense ? -1 : marks[word]) & open) {
                open &= bits ^ -bits;
                eliminateAndMark(lines, lines.start, (word << 6) + Long.numberOfTrailingZeros(bits), size);
            }
        }
        for (; word < words; word++) {
            for (long bits = filled[word]; bits != 0; bits &= bits - 1) {
                eliminate(lines, lines.start, (word << 6) + Long.numberOfTrailingZeros(bits));
            }
        }
    }

    /** Solves with lines whose entries all lie at earlier places. */
    void descend(Lines lines, int size) {
        descend(lines, lines.start, size);
    }

    /** The same, with only the part of each line from a start on. */
    void descend(Lines lines, int[] starts, int size) {
        long[] filled = lines.filled;
        int word = words(size) - 1;
        for (; !dense && word >= 0; word--) {
            if (!markedGroups[word >> GROUP]) {
                word &= -1 << GROUP;
                continue;
            }
            long open = filled[word];
            for (long bits = marks[word] & open; bits != 0; bits = (dense ? -1 : marks[word]) & open) {
                int bit = 63 - Long.numberOfLeadingZeros(bits);
                open &= (1L << bit) - 1;
                eliminateAndMark(lines, starts, (word << 6) + bit, size);
            }
        }
        for (; word >= 0; word--) {
            for (long bits = Long.reverse(filled[word]); bits != 0; bits &= bits - 1) {
                eliminate(lines, starts, (word << 6) + 63 - Long.numberOfTrailingZeros(bits));
            }
        }
    }

    private void eliminateAndMark(Lines lines, int[] starts, int place, int size) {
        double[] x = this.x;
        double pivot = x[place];
        if (Math.abs(pivot) <= SparseVector.TINY) return;
        int[] index = lines.index;
        double[] value = lines.value;
        int start = starts[place];
        int end = lines.end[place];
        touched += end - start + PIVOT_WORK;
        if (touched > size) {
            dense = true;
            for (int e = start; e < end; e++) x[index[e]] -= pivot * value[e];
            return;
        }
        for (int e = start; e < end; e++) {
            int at = index[e];
            x[at] -= pivot * value[e];
            mark(at);
        }
    }

    private void eliminate(Lines lines, int[] starts, int place) {
        double[] x = this.x;
        double pivot = x[place];
        if (Math.abs(pivot) <= SparseVector.TINY) return;
        int[] index = lines.index;
        double[] value = lines.value;
        int start = starts[place];
        int end = lines.end[place];
        for (int e = start; e < end; e++) x[index[e]] -= pivot * value[e];
        touched += end - start + PIVOT_WORK;
    }

    /** Packs the entries of the vector as it stands. */
    void copyTo(Packed packed, int size) {
        if (dense) {
            packed.copy(x, size);
            return;
        }
        int count = 0;
        for (int group = 0; group < markedGroups.length; group++) {
            if (!markedGroups[group]) continue;
            for (int word = group << GROUP; word < (group + 1) << GROUP; word++) {
                for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                    int place = (word << 6) + Long.numberOfTrailingZeros(bits);
                    count = packed.put(count, place, x[place]);
                }
            }
        }
        packed.count = count;
    }

    /** Packs the entries of a vector that is not dense, and makes it zero. */
    void moveTo(Packed packed) {
        int count = 0;
        for (int group = 0; group < markedGroups.length; group++) {
            if (!markedGroups[group]) continue;
            markedGroups[group] = false;
            for (int word = group << GROUP; word < (group + 1) << GROUP; word++) {
                for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                    int place = (word << 6) + Long.numberOfTrailingZeros(bits);
                    count = packed.put(count, place, x[place]);
                    x[place] = 0;
                }
                marks[word] = 0;
            }
        }
        packed.count = count;
        work += touched + 2L * count;
        touched = 0;
    }

    /** Makes the vector zero. */
    void clear() {
        if (dense) {
            Arrays.fill(x, 0);
            Arrays.fill(marks, 0);
            Arrays.fill(markedGroups, false);
            touched += x.length / 2;
        }
        for (int group = 0; !dense && group < markedGroups.length; group++) {
            if (!markedGroups[group]) continue;
            markedGroups[group] = false;
            for (int word = group << GROUP; word < (group + 1) << GROUP; word++) {
                for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                    x[(word << 6) + Long.numberOfTrailingZeros(bits)] = 0;
                }
                marks[word] = 0;
            }
        }
        work += touched;
        touched = 0;
        dense = false;
    }
}
