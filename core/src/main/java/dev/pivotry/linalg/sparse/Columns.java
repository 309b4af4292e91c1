package dev.pivotry.linalg.sparse;

/** A matrix by compressed columns, with open arrays: column j runs from {@code start[j]} to {@code start[j + 1]}. */
public record Columns(int rows, int[] start, int[] index, double[] value) {
    /** Returns the number of entries in a column. */
    public int length(int col) {
        return start[col + 1] - start[col];
    }

    /** Returns the product of a column with a full vector. */
    public double dot(int col, double[] vector) {
        double sum = 0;
        for (int e = start[col], end = start[col + 1]; e < end; e++) sum += value[e] * vector[index[e]];
        return sum;
    }

    /** Adds a multiple of a column to a vector. */
    public void addTo(SparseVector vector, int col, double multiple) {
        for (int e = start[col], end = start[col + 1]; e < end; e++) vector.add(index[e], multiple * value[e]);
    }
}
