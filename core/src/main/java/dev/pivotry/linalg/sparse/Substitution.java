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
    private static final int PIVOT_WORK = 4;

    /** The entries and pivots that all solves have touched. */
    long work;

    private final double[] x;
    private final long[] marks;

    /** A bit for each word of the marks that is not zero. */
    private final long[] markedWords;

    /** The work on the vector in hand. */
    private long touched;

    private boolean dense;

    Substitution(int size) {
        x = new double[size];
        marks = new long[words(size)];
        markedWords = new long[words(marks.length)];
    }

    static int words(int size) {
        return (size + 63) >> 6;
    }

    /** Sets an entry of the right-hand side. */
    void set(int place, double value) {
        x[place] = value;
        mark(place);
        touched++;
    }

    private void mark(int place) {
        marks[place >> 6] |= 1L << place;
        markedWords[place >> 12] |= 1L << (place >> 6);
    }

    /** Returns the first marked word from this one on, or a number past the last. */
    private int nextWord(int from) {
        long mask = -1L << from;
        for (int group = from >> 6; group < markedWords.length; group++, mask = -1) {
            long bits = markedWords[group] & mask;
            if (bits != 0) return (group << 6) + Long.numberOfTrailingZeros(bits);
        }
        return marks.length;
    }

    /** Returns the last marked word up to this one, or -1. */
    private int previousWord(int from) {
        long mask = -1L >>> ~from;
        for (int group = from >> 6; group >= 0; group--, mask = -1) {
            long bits = markedWords[group] & mask;
            if (bits != 0) return (group << 6) + 63 - Long.numberOfLeadingZeros(bits);
        }
        return -1;
    }

    /** Solves with lines whose entries all lie at later places. */
    void ascend(Lines lines, int size) {
        long[] filled = lines.filled;
        int word = 0;
        for (; !dense && (word = nextWord(word)) < marks.length; word++) {
            long open = filled[word];
            for (long bits = marks[word] & open; bits != 0; bits = marks[word] & open) {
                open &= bits ^ -bits;
                eliminateAndMark(lines, (word << 6) + Long.numberOfTrailingZeros(bits));
                dense = touched > size / 2;
            }
        }
        for (; word < words(size); word++) {
            for (long bits = filled[word]; bits != 0; bits &= bits - 1) {
                eliminate(lines, (word << 6) + Long.numberOfTrailingZeros(bits));
            }
        }
    }

    /** Solves with lines whose entries all lie at earlier places. */
    void descend(Lines lines, int size) {
        long[] filled = lines.filled;
        int word = words(size) - 1;
        for (; !dense && (word = previousWord(word)) >= 0; word--) {
            long open = filled[word];
            for (long bits = marks[word] & open; bits != 0; bits = marks[word] & open) {
                int bit = 63 - Long.numberOfLeadingZeros(bits);
                open &= (1L << bit) - 1;
                eliminateAndMark(lines, (word << 6) + bit);
                dense = touched > size / 2;
            }
        }
        for (; word >= 0; word--) {
            for (long bits = Long.reverse(filled[word]); bits != 0; bits &= bits - 1) {
                eliminate(lines, (word << 6) + 63 - Long.numberOfTrailingZeros(bits));
            }
        }
    }

    private void eliminateAndMark(Lines lines, int place) {
        double[] x = this.x;
        double pivot = x[place];
        if (Math.abs(pivot) <= SparseVector.TINY) return;
        int[] index = lines.index;
        double[] value = lines.value;
        int start = lines.start[place];
        int end = lines.end[place];
        for (int e = start; e < end; e++) {
            int at = index[e];
            x[at] -= pivot * value[e];
            mark(at);
        }
        touched += end - start + PIVOT_WORK;
    }

    private void eliminate(Lines lines, int place) {
        double[] x = this.x;
        double pivot = x[place];
        if (Math.abs(pivot) <= SparseVector.TINY) return;
        int[] index = lines.index;
        double[] value = lines.value;
        int start = lines.start[place];
        int end = lines.end[place];
        for (int e = start; e < end; e++) x[index[e]] -= pivot * value[e];
        touched += end - start + PIVOT_WORK;
    }

    /** Packs the entries of the vector as it stands. */
    void copyTo(Packed packed, int size) {
        int count = 0;
        if (dense) {
            for (int place = 0; place < size; place++) count = pack(place, packed, count);
        } else {
            for (int word = nextWord(0); word < marks.length; word = nextWord(word + 1)) {
                for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                    count = pack((word << 6) + Long.numberOfTrailingZeros(bits), packed, count);
                }
            }
        }
        packed.count = count;
    }

    /** Packs the entries of the vector, and makes it zero. */
    void moveTo(Packed packed, int size) {
        if (dense) {
            copyTo(packed, size);
            Arrays.fill(x, 0, size, 0);
            Arrays.fill(marks, 0);
        } else {
            int count = 0;
            for (int word = nextWord(0); word < marks.length; word = nextWord(word + 1)) {
                for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                    int place = (word << 6) + Long.numberOfTrailingZeros(bits);
                    count = pack(place, packed, count);
                    x[place] = 0;
                }
                marks[word] = 0;
            }
            packed.count = count;
        }
        Arrays.fill(markedWords, 0);
        work += touched + 2L * packed.count;
        touched = 0;
        dense = false;
    }

    /** Appends an entry if it is not tiny. */
    private int pack(int place, Packed packed, int count) {
        double entry = x[place];
        packed.indices[count] = place;
        packed.values[count] = entry;
        return count + SparseVector.counts(entry);
    }
}
