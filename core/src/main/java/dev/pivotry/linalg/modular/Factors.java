package dev.pivotry.linalg.modular;

import java.util.Arrays;

/**
 * B = LU modulo a prime, as a list of elimination steps. Step k pivots on row {@code rows[k]} and column
 * {@code columns[k]}; it has the multipliers of the rows below, and the rest of its own row.
 */
final class Factors {
    final Entries lower;
    final Entries upper;
    final int[] rows;
    final int[] columns;
    int rank;
    private final long[] inverses;
    private final Field field;

    /** The entries of one triangle, step by step. */
    static final class Entries {
        private final int[] starts;
        private int[] indices = new int[64];
        private long[] factors = new long[64];
        private int size;

        Entries(int steps) {
            starts = new int[steps + 1];
        }

        void add(int index, long factor) {
            if (size == indices.length) {
                indices = Arrays.copyOf(indices, 2 * size);
                factors = Arrays.copyOf(factors, 2 * size);
            }
            indices[size] = index;
            factors[size++] = factor;
        }

        private void scatter(Field field, int step, long multiple, long[] vector) {
            if (multiple == 0) return;
            for (int k = starts[step], end = starts[step + 1]; k < end; k++) {
                vector[indices[k]] = field.minus(vector[indices[k]], field.times(factors[k], multiple));
            }
        }

        private long gather(Field field, int step, long from, long[] vector) {
            long rest = from;
            for (int k = starts[step], end = starts[step + 1]; k < end; k++) {
                rest = field.minus(rest, field.times(factors[k], vector[indices[k]]));
            }
            return rest;
        }
    }

    Factors(Field field, int size) {
        this.field = field;
        lower = new Entries(size);
        upper = new Entries(size);
        rows = new int[size];
        columns = new int[size];
        inverses = new long[size];
    }

    /** Ends a step, whose entries have been added. */
    void close(int row, int col, long inversePivot) {
        rows[rank] = row;
        columns[rank] = col;
        inverses[rank++] = inversePivot;
        lower.starts[rank] = lower.size;
        upper.starts[rank] = upper.size;
    }

    /** Solves B x = b, and spoils b. */
    void solve(long[] b, long[] x) {
        for (int k = 0; k < rank; k++) lower.scatter(field, k, b[rows[k]], b);
        for (int k = rank - 1; k >= 0; k--) {
            x[columns[k]] = field.times(inverses[k], upper.gather(field, k, b[rows[k]], x));
        }
    }

    /** Solves B'y = c, and spoils c. */
    void solveTransposed(long[] c, long[] y) {
        for (int k = 0; k < rank; k++) {
            y[rows[k]] = field.times(inverses[k], c[columns[k]]);
            upper.scatter(field, k, y[rows[k]], c);
        }
        for (int k = rank - 1; k >= 0; k--) y[rows[k]] = lower.gather(field, k, y[rows[k]], y);
    }
}
