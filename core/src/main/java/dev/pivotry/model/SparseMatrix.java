package dev.pivotry.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix stored by compressed columns. The entries of column {@code j} have the positions {@code start(j)}
 * up to {@code start(j + 1)}, in rising row order, and none is zero.
 */
public final class SparseMatrix implements Matrix {
    private final int rows;
    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    SparseMatrix(int rows, int[] starts, int[] indices, double[] values) {
        this.rows = rows;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
    }

    /**
     * Copies compressed columns. Rows may come in any order; repeated entries are summed and zeros dropped.
     *
     * @param starts where each column starts in the other two arrays, and last where the final one ends
     */
    public static SparseMatrix ofColumns(int rows, int columns, int[] starts, int[] rowIndices, double[] values) {
        Numbers.requireShape(rows, columns);
        Numbers.requireLength("the array of starts", starts.length, columns + 1L);
        int count = starts[columns];
        if (starts[0] != 0 || count > rowIndices.length || count > values.length) {
            throw new IllegalArgumentException("the starts run from " + starts[0] + " to " + count
                    + ", expected 0 to at most " + Math.min(rowIndices.length, values.length));
        }
        SparseMatrix given = new SparseMatrix(rows, starts, rowIndices, values);
        boolean tidy = true;
        for (int col = 0; col < columns; col++) {
            if (starts[col + 1] < starts[col] || starts[col + 1] > count) {
                throw new IllegalArgumentException("start " + (col + 1) + " is out of order, expected rising starts");
            }
            tidy &= given.vet(col);
        }
        if (!tidy && !given.isSorted()) return given.transpose().transpose().merged();
        SparseMatrix copy =
                new SparseMatrix(rows, starts.clone(), Arrays.copyOf(rowIndices, count), Arrays.copyOf(values, count));
        return tidy ? copy : copy.merged();
    }

    /** Refuses a bad entry of a column, and returns whether its rows rise and it holds no zero. */
    private boolean vet(int col) {
        boolean tidy = true;
        int last = -1;
        for (int k = starts[col], end = starts[col + 1]; k < end; k++) {
            requireEntry(rows, columns(), indices[k], col, values[k]);
            tidy &= indices[k] > last && values[k] != 0;
            last = indices[k];
        }
        return tidy;
    }

    private boolean isSorted() {
        for (int col = 0; col < columns(); col++) {
            for (int k = starts[col] + 1; k < starts[col + 1]; k++) {
                if (indices[k - 1] > indices[k]) return false;
            }
        }
        return true;
    }

    /** Copies entries given as (row, column, value), in any order. Repeated entries are summed and zeros dropped. */
    public static SparseMatrix ofTriplets(int rows, int columns, int[] rowIndices, int[] colIndices, double[] values) {
        Numbers.requireLength("the array of row indices", rowIndices.length, values.length);
        Numbers.requireLength("the array of column indices", colIndices.length, values.length);
        return ofTriplets(rows, columns, rowIndices, colIndices, values, values.length);
    }

    static SparseMatrix ofTriplets(
            int rows, int columns, int[] rowIndices, int[] colIndices, double[] values, int count) {
        Numbers.requireShape(rows, columns);
        int[] starts = new int[rows + 1];
        for (int k = 0; k < count; k++) {
            requireEntry(rows, columns, rowIndices[k], colIndices[k], values[k]);
            starts[rowIndices[k] + 1]++;
        }
        accumulate(starts);
        int[] next = starts.clone();
        int[] byRowIndices = new int[count];
        double[] byRowValues = new double[count];
        for (int k = 0; k < count; k++) {
            int at = next[rowIndices[k]]++;
            byRowIndices[at] = colIndices[k];
            byRowValues[at] = values[k];
        }
        return new SparseMatrix(columns, starts, byRowIndices, byRowValues)
                .transpose()
                .merged();
    }

    private static void requireEntry(int rows, int columns, int row, int col, double value) {
        if (row < 0 || row >= rows || col < 0 || col >= columns) {
            throw new IllegalArgumentException(
                    "entry (" + row + ", " + col + ") lies outside the " + rows + " x " + columns + " matrix");
        }
        if (!Double.isFinite(value)) throw Numbers.badEntry(row, col, value);
    }

    /** Turns counts, each stored one place to the right, into starts. */
    static void accumulate(int[] starts) {
        for (int k = 1; k < starts.length; k++) starts[k] += starts[k - 1];
    }

    /** Sums neighbours in the same row and drops zeros, reusing the arrays of this matrix. */
    private SparseMatrix merged() {
        int kept = 0;
        int k = 0;
        for (int col = 0; col < columns(); col++) {
            int end = starts[col + 1];
            while (k < end) {
                int row = indices[k];
                double sum = values[k++];
                while (k < end && indices[k] == row) sum += values[k++];
                if (!Double.isFinite(sum)) throw Numbers.badEntry(row, col, sum);
                if (sum == 0) continue;
                indices[kept] = row;
                values[kept++] = sum;
            }
            starts[col + 1] = kept;
        }
        if (kept == values.length) return this;
        return new SparseMatrix(rows, starts, Arrays.copyOf(indices, kept), Arrays.copyOf(values, kept));
    }

    /** Returns the transpose, which is also this matrix by compressed rows. */
    public SparseMatrix transpose() {
        int count = starts[columns()];
        int[] rowStarts = new int[rows + 1];
        for (int k = 0; k < count; k++) rowStarts[indices[k] + 1]++;
        accumulate(rowStarts);
        int[] next = rowStarts.clone();
        int[] cols = new int[count];
        double[] entries = new double[count];
        for (int col = 0; col < columns(); col++) {
            for (int k = starts[col]; k < starts[col + 1]; k++) {
                int at = next[indices[k]]++;
                cols[at] = col;
                entries[at] = values[k];
            }
        }
        return new SparseMatrix(columns(), rowStarts, cols, entries);
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return starts.length - 1;
    }

    @Override
    public long nonzeros() {
        return starts[columns()];
    }

    /** Returns the position of a column's first entry; {@code start(columns())} is the number of entries. */
    public int start(int col) {
        return starts[col];
    }

    /** Returns the row of the entry at a position. */
    public int rowIndex(int position) {
        return indices[position];
    }

    /** Returns the value of the entry at a position. */
    public double value(int position) {
        return values[position];
    }

    @Override
    public double get(int row, int col) {
        Objects.checkIndex(row, rows);
        int at = Arrays.binarySearch(indices, starts[col], starts[col + 1], row);
        return at < 0 ? 0 : values[at];
    }

    @Override
    public SparseMatrix toSparse() {
        return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SparseMatrix that
                && rows == that.rows
                && Arrays.equals(starts, that.starts)
                && Arrays.equals(indices, that.indices)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rows, Arrays.hashCode(indices), Arrays.hashCode(values));
    }
}
