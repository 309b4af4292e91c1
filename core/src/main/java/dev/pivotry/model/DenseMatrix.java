package dev.pivotry.model;

import java.util.Arrays;

/** An immutable matrix that stores every entry, row by row. */
public final class DenseMatrix implements Matrix {
    /** The rows that a turn into columns takes at once: few enough for the cache, and whole cache lines of output. */
    private static final int BAND = 64;

    private final int columns;
    private final double[][] data;
    private final long nonzeros;

    /** Supplies a matrix one row at a time. */
    @FunctionalInterface
    public interface RowSupplier {
        /** Writes the entries of a row into an array of zeros. */
        void fill(int row, double[] entries);
    }

    private DenseMatrix(int columns, double[][] data) {
        this.columns = columns;
        this.data = data;
        long count = 0;
        for (int row = 0; row < data.length; row++) {
            for (int col = 0; col < columns; col++) {
                double value = data[row][col];
                if (!Double.isFinite(value)) throw Numbers.badEntry(row, col, value);
                if (value != 0) count++;
            }
        }
        this.nonzeros = count;
    }

    /** Copies an array of rows, which must be equally long. */
    public static DenseMatrix of(double[]... rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        return generate(rows.length, columns, (row, entries) -> {
            Numbers.requireLength("row " + row + " of the matrix", rows[row].length, columns);
            System.arraycopy(rows[row], 0, entries, 0, columns);
        });
    }

    /** Copies a flat array in which each row follows the last. */
    public static DenseMatrix ofRowMajor(int rows, int columns, double[] values) {
        Numbers.requireLength("the matrix", values.length, (long) rows * columns);
        return generate(rows, columns, (row, entries) -> System.arraycopy(values, row * columns, entries, 0, columns));
    }

    /** Asks for the rows in order, so that the caller never holds a second copy of the matrix. */
    public static DenseMatrix generate(int rows, int columns, RowSupplier supplier) {
        Numbers.requireShape(rows, columns);
        double[][] data = new double[rows][];
        double[] entries = new double[columns];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(entries, 0);
            supplier.fill(row, entries);
            data[row] = entries.clone();
        }
        return new DenseMatrix(columns, data);
    }

    @Override
    public int rows() {
        return data.length;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public long nonzeros() {
        return nonzeros;
    }

    @Override
    public double get(int row, int col) {
        return data[row][col];
    }

    /** Copies a row into an array, from the given offset on. */
    public void copyRow(int row, double[] into, int offset) {
        System.arraycopy(data[row], 0, into, offset, columns);
    }

    @Override
    public SparseMatrix toSparse() {
        if (nonzeros > Integer.MAX_VALUE - 8) {
            throw new PivotryException("the matrix has " + nonzeros + " nonzeros, too many for compressed columns");
        }
        int[] starts = new int[columns + 1];
        if (nonzeros == (long) data.length * columns) {
            Arrays.fill(starts, 1, columns + 1, data.length);
        } else {
            for (double[] row : data) count(row, starts);
        }
        SparseMatrix.accumulate(starts);
        int[] next = starts.clone();
        int[] indices = new int[(int) nonzeros];
        double[] values = new double[(int) nonzeros];
        for (int first = 0; first < data.length; first += BAND) {
            for (int col = 0; col < columns; col++) next[col] = gather(first, col, indices, values, next[col]);
        }
        return new SparseMatrix(data.length, starts, indices, values);
    }

    private static void count(double[] row, int[] counts) {
        for (int col = 0; col < row.length; col++) counts[col + 1] += row[col] != 0 ? 1 : 0;
    }

    /** Appends a column's nonzeros in a band of rows, and returns where they end. */
    private int gather(int first, int col, int[] indices, double[] values, int start) {
        int at = start;
        int end = first + Math.min(BAND, data.length - first);
        for (int row = first; row < end; row++) {
            double value = data[row][col];
            if (value == 0) continue;
            indices[at] = row;
            values[at++] = value;
        }
        return at;
    }
}
