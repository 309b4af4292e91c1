package dev.pivotry.linalg.sparse;

import java.util.Arrays;

/**
 * Solves with a unit triangular matrix in place, in time that follows the entries touched.
 *
 * <p>A bit marks each place that may not be zero. The matrix is numbered in pivot order, so the next marked bit is the
 * next pivot, and no graph search is needed. Once marking has cost more than a look at every remaining place would, the
 * solve goes on without marks. Both ways do the same arithmetic.
 */
final class Substitution {
    /** An entry of a solution this small is rounding error. */
    static final double TINY = 1e-14;

    /** The right-hand side, then the solution. Whoever reads the solution zeroes it. */
    final double[] x;

    /** The places of the solution's entries. */
    final int[] found;

    int count;

    /** The entries and pivots that all solves have touched. */
    long work;

    private final long[] marks;

    Substitution(int size) {
        x = new double[size];
        found = new int[size];
        marks = new long[(size + 63) >> 6];
    }

    /** Sets an entry of the right-hand side. */
    void set(int place, double value) {
        x[place] = value;
        marks[place >> 6] |= 1L << place;
    }

    /** Solves with lines whose entries all lie at later places. */
    void ascend(Lines lines, int size) {
        count = 0;
        int words = (size + 63) >> 6;
        int touched = 0;
        for (int word = 0; word < words; word++) {
            if (marks[word] == 0) continue;
            if (touched > size - (word << 6)) {
                Arrays.fill(marks, word, words, 0);
                touched += sweep(lines, word << 6, size, 1);
                break;
            }
            for (long bits = marks[word]; bits != 0; bits = marks[word]) {
                marks[word] = bits & (bits - 1);
                touched += eliminate(lines, (word << 6) + Long.numberOfTrailingZeros(bits));
            }
        }
        work += touched + 4L * count;
    }

    /** Solves with lines whose entries all lie at earlier places. */
    void descend(Lines lines, int size) {
        count = 0;
        int touched = 0;
        for (int word = ((size + 63) >> 6) - 1; word >= 0; word--) {
            if (marks[word] == 0) continue;
            if (touched > (word + 1) << 6) {
                Arrays.fill(marks, 0, word + 1, 0);
                touched += sweep(lines, (word << 6) + 63, -1, -1);
                break;
            }
            for (long bits = marks[word]; bits != 0; bits = marks[word]) {
                int bit = 63 - Long.numberOfLeadingZeros(bits);
                marks[word] = bits ^ (1L << bit);
                touched += eliminate(lines, (word << 6) + bit);
            }
        }
        work += touched + 4L * count;
    }

    private int eliminate(Lines lines, int place) {
        double[] x = this.x;
        double pivot = x[place];
        if (Math.abs(pivot) <= TINY) {
            x[place] = 0;
            return 0;
        }
        found[count++] = place;
        int[] index = lines.index;
        double[] value = lines.value;
        long[] marks = this.marks;
        int start = lines.start[place];
        int end = lines.end[place];
        for (int e = start; e < end; e++) {
            int at = index[e];
            x[at] -= pivot * value[e];
            marks[at >> 6] |= 1L << at;
        }
        return end - start;
    }

    private int sweep(Lines lines, int from, int to, int step) {
        double[] x = this.x;
        int[] index = lines.index;
        double[] value = lines.value;
        int listed = count;
        int touched = 0;
        for (int place = from; place != to; place += step) {
            double pivot = x[place];
            if (Math.abs(pivot) <= TINY) {
                x[place] = 0;
                continue;
            }
            found[listed++] = place;
            int start = lines.start[place];
            int end = lines.end[place];
            for (int e = start; e < end; e++) x[index[e]] -= pivot * value[e];
            touched += end - start;
        }
        count = listed;
        return touched;
    }
}
