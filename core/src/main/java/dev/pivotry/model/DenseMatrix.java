package dev.pivotry.model;

import java.util.Arrays;

/** An immutable matrix that stores every entry, row by row. */
public final class DenseMatrix implements Matrix {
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
        for (double[] row : data) {
            for (int col = 0; col < columns; col++) {
                if (row[col] != 0) starts[col + 1]++;
            }
        }
        SparseMatrix.accumulate(starts);
        int[] next = starts.clone();
        int[] indices = new int[(int) nonzeros];
        double[] values = new double[(int) nonzeros];
        for (int row = 0; row < data.length; row++) {
            for (int col = 0; col < columns; col++) {
                if (data[row][col] == 0) continue;
                indices[next[col]] = row;
                values[next[col]++] = data[row][col];
            }
        }
        return new SparseMatrix(data.length, starts, indices, values);
    }
}
