package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.run.Run;

/** A by rows, each with its nonbasic columns first, so that pricing never reads a basic one. */
final class RowMatrix {
    private static final int COLUMNS_PER_CHECKPOINT = 256;

    final int[] start;
    final int[] nonbasicEnd;
    final int[] index;
    final double[] value;
    private final Columns matrix;
    private final int columns;

    /** Starts with every column nonbasic. */
    RowMatrix(ScaledLp lp, Run run) {
        matrix = lp.matrix;
        columns = lp.columns;
        int entries = matrix.start()[columns];
        start = new int[lp.rows + 1];
        for (int e = 0; e < entries; e++) start[matrix.index()[e] + 1]++;
        for (int row = 0; row < lp.rows; row++) start[row + 1] += start[row];
        nonbasicEnd = start.clone();
        index = new int[entries];
        value = new double[entries];
        for (int col = 0; col < columns; col++) {
            if (col % COLUMNS_PER_CHECKPOINT == 0) run.checkpoint();
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                int at = nonbasicEnd[matrix.index()[e]]++;
                index[at] = col;
                value[at] = matrix.value()[e];
            }
        }
    }

    /** Splits a row afresh, given each variable's position in the basis. */
    void partition(int row, int[] position) {
        int end = start[row + 1];
        for (int e = end - 1; e >= start[row]; e--) {
            if (position[index[e]] != Vertex.NONE) swap(e, --end);
        }
        nonbasicEnd[row] = end;
    }

    void makeBasic(int col) {
        if (col >= columns) return;
        for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
            int row = matrix.index()[e];
            swap(find(col, start[row]), --nonbasicEnd[row]);
        }
    }

    void makeNonbasic(int col) {
        if (col >= columns) return;
        for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
            int first = nonbasicEnd[matrix.index()[e]]++;
            swap(find(col, first), first);
        }
    }

    private int find(int col, int from) {
        int at = from;
        while (index[at] != col) at++;
        return at;
    }

    private void swap(int first, int second) {
        int col = index[first];
        index[first] = index[second];
        index[second] = col;
        double entry = value[first];
        value[first] = value[second];
        value[second] = entry;
    }
}
