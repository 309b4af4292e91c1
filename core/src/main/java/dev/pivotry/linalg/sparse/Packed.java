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
}
