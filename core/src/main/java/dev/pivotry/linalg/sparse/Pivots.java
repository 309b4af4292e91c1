package dev.pivotry.linalg.sparse;

import java.util.Arrays;

/** The pivots of an elimination in their order. A column of the basis is known by its position in the basis. */
final class Pivots {
    /** The step of a row or position that has no pivot yet. */
    static final int OPEN = Integer.MAX_VALUE;

    final int[] row;
    final int[] position;
    final double[] value;
    final int[] stepOfRow;
    final int[] stepOfPosition;

    /** For each position in the nucleus, its multipliers, by row. */
    final Lines lower;

    /** For each position in the nucleus, its entries in the nucleus's earlier pivot rows. */
    final Lines upper;

    int count;

    Pivots(int size) {
        row = new int[size];
        position = new int[size];
        value = new double[size];
        stepOfRow = new int[size];
        stepOfPosition = new int[size];
        lower = new Lines(size);
        upper = new Lines(size);
    }

    void clear() {
        count = 0;
        Arrays.fill(stepOfRow, OPEN);
        Arrays.fill(stepOfPosition, OPEN);
        lower.clear();
        upper.clear();
    }

    void add(int pivotRow, int pivotPosition, double pivot) {
        row[count] = pivotRow;
        position[count] = pivotPosition;
        value[count] = pivot;
        stepOfRow[pivotRow] = count;
        stepOfPosition[pivotPosition] = count++;
    }
}
