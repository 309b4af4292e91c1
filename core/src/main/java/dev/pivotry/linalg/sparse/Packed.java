package dev.pivotry.linalg.sparse;

/** The entries of a vector that are not zero, side by side. */
final class Packed {
    final int[] indices;
    final double[] values;
    int count;

    Packed(int size) {
        indices = new int[size];
        values = new double[size];
    }

    /** Writes an entry after the first few, and returns their new number, which leaves out a tiny entry. */
    int put(int number, int index, double entry) {
        indices[number] = index;
        values[number] = entry;
        return number + SparseVector.counts(entry);
    }

    /** Becomes the first entries of a full vector. */
    void copy(double[] vector, int size) {
        int number = 0;
        for (int index = 0; index < size; index++) number = put(number, index, vector[index]);
        count = number;
    }
}
