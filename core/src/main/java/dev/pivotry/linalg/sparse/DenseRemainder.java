package dev.pivotry.linalg.sparse;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.dense.Lu;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Ends an elimination whose active part has filled in: sparsest column first, with partial pivoting. A large part goes
 * to the backend's blocked LU. A small or singular one is eliminated column by column, which skips dependent columns.
 */
final class DenseRemainder {
    /** Below this order, blocking gains less than the copies cost. */
    private static final int SMALLEST_BLOCKED = 192;

    private final @Nullable Kernels kernels;
    private final Pivots pivots;
    private final Runnable checkpoint;
    private final int[] rowAt;
    private final int[] placeOfRow;

    /** The multipliers of each pivot so far, and after them the column in hand. */
    private double[][] block = new double[0][];

    private int height;
    private int rank;
    private long work;

    DenseRemainder(Pivots pivots, @Nullable Kernels kernels, Runnable checkpoint) {
        this.kernels = kernels;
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
        if (kernels != null && width >= SMALLEST_BLOCKED && eliminateBlocked(kernels, columns, lists, width)) {
            return work;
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

    /** Returns false, with nothing changed, if a column is dependent. */
    private boolean eliminateBlocked(Kernels backend, Lines columns, CountLists lists, int width) {
        int[] order = new int[width];
        double[] strip = new double[Kernels.LEAF * height];
        for (int count = 0, k = 0; count <= height; count++) {
            for (int col = lists.first(count); col != CountLists.END; col = lists.next(col)) order[k++] = col;
        }
        Block matrix = backend.allocate(height, width);
        try {
            for (int first = 0; first < width; first += Kernels.LEAF) {
                int number = Math.min(Kernels.LEAF, width - first);
                Arrays.fill(strip, 0);
                for (int k = 0; k < number; k++) {
                    for (int e = columns.start[order[first + k]]; e < columns.end[order[first + k]]; e++) {
                        strip[placeOfRow[columns.index[e]] * Kernels.LEAF + k] = columns.value[e];
                    }
                }
                backend.write(matrix, 0, first, height, number, strip, 0, Kernels.LEAF);
            }
            Lu lu = new Lu(backend, height, width, matrix);
            double[] diagonal = lu.diagonal();
            if (!Arrays.stream(diagonal).allMatch(pivot -> Math.abs(pivot) >= Markowitz.SMALLEST_PIVOT)) return false;
            for (int k = 0; k < width; k++) {
                int row = rowAt[lu.pivot(k)];
                rowAt[lu.pivot(k)] = rowAt[k];
                rowAt[k] = row;
                pivots.add(row, order[k], diagonal[k]);
            }
            for (int first = 0; first < width; first += Kernels.LEAF) {
                checkpoint.run();
                int number = Math.min(Kernels.LEAF, width - first);
                backend.read(matrix, 0, first, height, number, strip, 0, Kernels.LEAF);
                for (int k = 0; k < number; k++) keep(order[first + k], first + k, strip, k);
            }
        } finally {
            backend.release(matrix);
        }
        work += (long) height * width * (4 + width / 40);
        return true;
    }

    /** Copies the factors' column of a step out of a strip of columns. */
    private void keep(int col, int step, double[] strip, int place) {
        pivots.upper.reserve(col, step);
        pivots.lower.open(col, height - step);
        for (int k = 0; k < height; k++) {
            double entry = strip[k * Kernels.LEAF + place];
            if (k == step || Math.abs(entry) < Markowitz.CANCELLED) continue;
            (k < step ? pivots.upper : pivots.lower).put(col, rowAt[k], entry);
        }
        pivots.lower.trim(col);
    }

    private void reduce(int col, double[] column) {
        pivots.upper.reserve(col, rank);
        for (int k = 0; k < rank; k++) {
            double entry = column[k];
            if (Math.abs(entry) < Markowitz.CANCELLED) continue;
            pivots.upper.put(col, rowAt[k], entry);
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
