package dev.pivotry.model;

import java.util.Arrays;

/** A growing list of matrix entries in primitive arrays. */
final class Triplets {
    private int[] rows = new int[16];
    private int[] cols = new int[16];
    private double[] values = new double[16];
    private int size;

    void add(int row, int col, double value) {
        if (size == values.length) {
            int capacity = size + size / 2;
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

    void truncate(int count) {
        size = count;
    }

    SparseMatrix toMatrix(int rowCount, int columnCount) {
        return SparseMatrix.ofTriplets(rowCount, columnCount, rows, cols, values, size);
    }
}
