package dev.pivotry.linalg.sparse;

import java.util.Arrays;

/**
 * Solves for two or three dense vectors in one sweep of the factors. Lines are short, so most of a solve's time goes
 * into finding each line and its end, and the vectors share that.
 */
final class JointSubstitution {
    final double[] first;
    final double[] second;
    final double[] third;

    /** The entries and pivots that all solves have touched, with half the weight for each vector after the first. */
    long work;

    JointSubstitution(int size) {
        first = new double[size];
        second = new double[size];
        third = new double[size];
    }

    /** Moves a vector into a full one, given each index's place. */
    static void take(SparseVector vector, int[] places, double[] target) {
        for (int k = 0; k < vector.count; k++) {
            int at = vector.indices[k];
            target[places[at]] = vector.values[at];
            vector.values[at] = 0;
        }
        vector.count = 0;
    }

    /** Solves with lines whose entries all lie at later places. */
    void ascend(Lines lines, int size) {
        for (int word = 0; word < Substitution.words(size); word++) {
            for (long bits = lines.filled[word]; bits != 0; bits &= bits - 1) {
                eliminate(lines, (word << 6) + Long.numberOfTrailingZeros(bits));
            }
        }
    }

    /** Solves with lines whose entries all lie at earlier places. */
    void descend(Lines lines, int size) {
        for (int word = Substitution.words(size) - 1; word >= 0; word--) {
            for (long bits = Long.reverse(lines.filled[word]); bits != 0; bits &= bits - 1) {
                eliminate(lines, (word << 6) + 63 - Long.numberOfTrailingZeros(bits));
            }
        }
    }

    private void eliminate(Lines lines, int place) {
        double[] x = first;
        double[] y = second;
        double[] z = third;
        double p = x[place];
        double q = y[place];
        double r = z[place];
        if (Math.abs(p) + Math.abs(q) + Math.abs(r) <= SparseVector.TINY) return;
        int[] index = lines.index;
        double[] value = lines.value;
        int start = lines.start[place];
        int end = lines.end[place];
        p *= SparseVector.counts(p);
        if (r == 0) {
            for (int e = start; e < end; e++) {
                int at = index[e];
                double entry = value[e];
                x[at] -= p * entry;
                y[at] -= q * entry;
            }
            work += (end - start + Substitution.PIVOT_WORK) * 3L / 2;
        } else {
            for (int e = start; e < end; e++) {
                int at = index[e];
                double entry = value[e];
                x[at] -= p * entry;
                y[at] -= q * entry;
                z[at] -= r * entry;
            }
            work += (end - start + Substitution.PIVOT_WORK) * 2L;
        }
    }

    /** Makes the vectors zero. */
    void clear(int size) {
        Arrays.fill(first, 0, size, 0);
        Arrays.fill(second, 0, size, 0);
        Arrays.fill(third, 0, size, 0);
        work += size;
    }
}
