package dev.pivotry.linalg.sparse;

import java.util.Arrays;

/** Ends an elimination whose active part has filled in: column by column, sparsest first, with partial pivoting. */
final class DenseRemainder {
    private final Pivots pivots;
    private final Runnable checkpoint;
    private final int[] rowAt;
    private final int[] placeOfRow;

    /** The multipliers of each pivot so far, and after them the column in hand. */
    private double[][] block = new double[0][];

    private int height;
    private int rank;
    private long work;

    DenseRemainder(Pivots pivots, Runnable checkpoint) {
        this.pivots = pivots;
        this.checkpoint = checkpoint;
        rowAt = new int[pivots.row.length];
        placeOfRow = new int[pivots.row.length];
    }

    /** Eliminates the listed columns, and returns the work done. */
    long eliminate(Lines columns, CountLists lists, int width) {
        height = 0;
        rank = 0;
        work = 0;
        for (int row = 0; row < rowAt.length; row++) {
            if (pivots.stepOfRow[row] != Pivots.OPEN) continue;
            placeOfRow[row] = height;
            rowAt[height++] = row;
        }
        if (block.length < width || block[0].length < height) {
            block = new double[width + (width >> 3)][height + (height >> 3)];
        }
        for (int count = 0; count <= height; count++) {
            for (int col = lists.first(count); col != CountLists.END; col = lists.next(col)) {
                checkpoint.run();
                double[] column = block[rank];
                Arrays.fill(column, 0, height, 0);
                for (int e = columns.start[col]; e < columns.end[col]; e++) {
                    column[placeOfRow[columns.index[e]]] = columns.value[e];
                }
                reduce(col, column);
                pivot(col, column);
            }
        }
        return work;
    }

    private void reduce(int col, double[] column) {
        for (int k = 0; k < rank; k++) {
            double entry = column[k];
            if (Math.abs(entry) < Markowitz.CANCELLED) continue;
            pivots.upper.add(col, rowAt[k], entry);
            subtract(column, entry, block[k], k + 1, height);
            work += 8 + (height - k) / 4;
        }
    }

    private static void subtract(double[] target, double multiple, double[] source, int from, int to) {
        for (int k = from; k < to; k++) target[k] -= multiple * source[k];
    }

    private void pivot(int col, double[] column) {
        int best = rank;
        for (int k = rank + 1; k < height; k++) {
            if (Math.abs(column[k]) > Math.abs(column[best])) best = k;
        }
        double pivot = column[best];
        if (!(Math.abs(pivot) >= Markowitz.SMALLEST_PIVOT)) return;
        swapRows(rank, best);
        pivots.add(rowAt[rank++], col, pivot);
        pivots.lower.open(col, height - rank);
        for (int k = rank; k < height; k++) {
            column[k] = Math.abs(column[k]) < Markowitz.CANCELLED ? 0 : column[k] / pivot;
            if (column[k] != 0) pivots.lower.put(col, rowAt[k], column[k]);
        }
        pivots.lower.trim(col);
    }

    private void swapRows(int first, int second) {
        for (int k = 0; k <= rank; k++) {
            double held = block[k][first];
            block[k][first] = block[k][second];
            block[k][second] = held;
        }
        int row = rowAt[first];
        rowAt[first] = rowAt[second];
        rowAt[second] = row;
        placeOfRow[rowAt[first]] = first;
        placeOfRow[row] = second;
    }
}
