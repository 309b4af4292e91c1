package dev.pivotry.model;

import java.util.Arrays;

/** A growing list of matrix entries in primitive arrays. */
final class Triplets {
    private static final int FIRST_CAPACITY = 128;

    private int[] rows = {};
    private int[] cols = {};
    private double[] values = {};
    private int size;

    void add(int row, int col, double value) {
        if (size == values.length) {
            int capacity = size + Math.max(FIRST_CAPACITY, size / 2);
            rows = Arrays.copyOf(rows, capacity);
            cols = Arrays.copyOf(cols, capacity);
            values = Arrays.copyOf(values, capacity);
        }
        rows[size] = row;
        cols[size] = col;
        values[size++] = value;
    }

    void addAll(Matrix matrix) {
        SparseMatrix sparse = matrix.toSparse();
        for (int col = 0; col < sparse.columns(); col++) {
            for (int k = sparse.start(col); k < sparse.start(col + 1); k++) {
                add(sparse.rowIndex(k), col, sparse.value(k));
            }
        }
    }

    int size() {
        return size;
    }

    int row(int entry) {
        return rows[entry];
    }

    double value(int entry) {
        return values[entry];
    }

    /** Returns the entries by column, each column's in their order, and writes where each column starts. */
    int[] byColumn(int[] starts) {
        for (int k = 0; k < size; k++) starts[cols[k] + 1]++;
        SparseMatrix.accumulate(starts);
        int[] next = starts.clone();
        int[] order = new int[size];
        for (int k = 0; k < size; k++) order[next[cols[k]]++] = k;
        return order;
    }

    void truncate(int count) {
        size = count;
    }

    SparseMatrix toMatrix(int rowCount, int columnCount) {
        return SparseMatrix.ofTriplets(rowCount, columnCount, rows, cols, values, size);
    }
}
