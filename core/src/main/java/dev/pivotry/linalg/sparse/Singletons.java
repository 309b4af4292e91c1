package dev.pivotry.linalg.sparse;

import java.util.Arrays;

/** Finds the triangular part of a basis: column singletons, then row singletons. Neither changes any entry. */
final class Singletons {
    /** A singleton is the model's own entry, free of rounding error, so it may be smaller than other pivots. */
    private static final double SMALLEST = 1e-13;

    private final Columns matrix;
    private final Pivots pivots;
    private final int size;
    private final int[] rowCount;
    private final int[] columnCount;
    private final int[] rowStart;
    private final int[] queue;
    private int[] positions = new int[0];

    Singletons(Columns matrix, Pivots pivots) {
        this.matrix = matrix;
        this.pivots = pivots;
        size = matrix.rows();
        rowCount = new int[size];
        columnCount = new int[size];
        rowStart = new int[size + 1];
        queue = new int[size];
    }

    /** Returns the number of pivots, the first ones, whose columns have no other entry. */
    int peel(int[] basic) {
        for (int position = 0; position < size; position++) {
            if (matrix.length(basic[position]) != 1) continue;
            int e = matrix.start()[basic[position]];
            if (pivots.stepOfRow[matrix.index()[e]] == Pivots.OPEN) take(e, position);
        }
        int leaves = pivots.count;
        indexRows(basic);
        peelColumns(basic);
        peelRows(basic);
        return leaves;
    }

    private boolean take(int entry, int position) {
        double pivot = matrix.value()[entry];
        if (Math.abs(pivot) < SMALLEST) return false;
        pivots.add(matrix.index()[entry], position, pivot);
        return true;
    }

    /** Counts the open part of the basis, and lists its positions by row. */
    private void indexRows(int[] basic) {
        int[] start = matrix.start();
        int[] index = matrix.index();
        Arrays.fill(rowCount, 0);
        for (int position = 0; position < size; position++) {
            if (pivots.stepOfPosition[position] != Pivots.OPEN) continue;
            for (int e = start[basic[position]]; e < start[basic[position] + 1]; e++) rowCount[index[e]]++;
        }
        int total = 0;
        for (int row = 0; row < size; row++) {
            if (pivots.stepOfRow[row] == Pivots.OPEN) total += rowCount[row];
            rowStart[row] = total;
        }
        rowStart[size] = total;
        if (positions.length < total) positions = new int[total + (total >> 1)];
        for (int position = 0; position < size; position++) {
            columnCount[position] = 0;
            if (pivots.stepOfPosition[position] != Pivots.OPEN) continue;
            for (int e = start[basic[position]]; e < start[basic[position] + 1]; e++) {
                if (pivots.stepOfRow[index[e]] != Pivots.OPEN) continue;
                positions[--rowStart[index[e]]] = position;
                columnCount[position]++;
            }
        }
    }

    private void peelColumns(int[] basic) {
        int tail = 0;
        for (int position = 0; position < size; position++) {
            if (columnCount[position] == 1) queue[tail++] = position;
        }
        for (int head = 0; head < tail; head++) {
            int position = queue[head];
            if (columnCount[position] != 1) continue;
            int e = matrix.start()[basic[position]];
            while (pivots.stepOfRow[matrix.index()[e]] != Pivots.OPEN) e++;
            if (!take(e, position)) continue;
            int row = matrix.index()[e];
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                if (--columnCount[positions[k]] == 1) queue[tail++] = positions[k];
            }
        }
    }

    private void peelRows(int[] basic) {
        int[] index = matrix.index();
        int tail = 0;
        for (int row = 0; row < size; row++) {
            if (rowCount[row] == 1 && pivots.stepOfRow[row] == Pivots.OPEN) queue[tail++] = row;
        }
        for (int head = 0; head < tail; head++) {
            int row = queue[head];
            if (rowCount[row] != 1) continue;
            int k = rowStart[row];
            while (pivots.stepOfPosition[positions[k]] != Pivots.OPEN) k++;
            int col = basic[positions[k]];
            int entry = matrix.start()[col];
            while (index[entry] != row) entry++;
            if (!take(entry, positions[k])) continue;
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                if (pivots.stepOfRow[index[e]] == Pivots.OPEN && --rowCount[index[e]] == 1) queue[tail++] = index[e];
            }
        }
    }
}
