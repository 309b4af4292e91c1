package dev.pivotry.linalg.sparse;

import static dev.pivotry.linalg.sparse.CountLists.END;

import dev.pivotry.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates the nucleus, which is what the singletons leave. Each pivot has a small product (r - 1)(c - 1) of its row
 * and column counts, among the entries that reach a share of their column's largest. The search is Zlatev's: it looks
 * at a few of the shortest lines. A column with no usable entry depends on the others, and gets no pivot.
 */
final class Markowitz {
    /** A computed entry below this size is no pivot. */
    static final double SMALLEST_PIVOT = 1e-11;

    /** A computed entry below this size has cancelled. */
    static final double CANCELLED = 1e-15;

    private static final int LINES_SEARCHED = 4;
    private static final int SMALLEST_DENSE = 24;
    private static final double DENSE_SHARE = 0.5;
    private static final long WORK_PER_CHECKPOINT = 1 << 18;

    private final Columns matrix;
    private final Pivots pivots;
    private final Runnable checkpoint;
    private final Lines columns;

    /** The pattern of the active part by rows; its values are not used. */
    private final Lines rows;

    private final CountLists columnLists;
    private final CountLists rowLists;
    private final DenseRemainder remainder;

    /** The size of each column's largest entry, or -1 where it must be found again. */
    private final double[] largest;

    private final double[] multiplier;
    private final int[] updatedIn;
    private int openColumns;
    private long entries;
    private long work;
    private int bestRow;
    private int bestColumn;
    private long bestCost;

    Markowitz(Columns matrix, Pivots pivots, @Nullable Kernels kernels, Runnable checkpoint) {
        this.matrix = matrix;
        this.pivots = pivots;
        this.checkpoint = checkpoint;
        int size = matrix.rows();
        columns = new Lines(size);
        rows = new Lines(size);
        columnLists = new CountLists(size, size);
        rowLists = new CountLists(size, size);
        remainder = new DenseRemainder(pivots, kernels, checkpoint);
        largest = new double[size];
        multiplier = new double[size];
        updatedIn = new int[size];
    }

    /** Eliminates, and returns the work done. */
    long eliminate(int[] basic, double threshold) {
        load(basic);
        work = 8 * entries;
        long nextCheckpoint = WORK_PER_CHECKPOINT;
        while (openColumns > 0) {
            long openRows = (long) matrix.rows() - pivots.count;
            if (openColumns >= SMALLEST_DENSE && entries > DENSE_SHARE * openRows * openColumns) {
                return work + remainder.eliminate(columns, columnLists, openColumns);
            }
            search(threshold);
            if (bestRow == END) discard(bestColumn);
            else pivot(bestRow, bestColumn);
            openColumns--;
            if (work > nextCheckpoint) {
                checkpoint.run();
                nextCheckpoint = work + WORK_PER_CHECKPOINT;
            }
        }
        return work;
    }

    private void load(int[] basic) {
        int size = matrix.rows();
        openColumns = size - pivots.count;
        entries = 0;
        columns.clear();
        rows.clear();
        columnLists.clear(openColumns);
        rowLists.clear(openColumns);
        for (int row = 0; row < size; row++) {
            if (pivots.stepOfRow[row] == Pivots.OPEN) rows.open(row, 8);
        }
        for (int position = 0; position < size; position++) {
            if (pivots.stepOfPosition[position] != Pivots.OPEN) continue;
            int col = basic[position];
            columns.open(position, matrix.length(col) + 4);
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                int row = matrix.index()[e];
                if (pivots.stepOfRow[row] != Pivots.OPEN) continue;
                columns.put(position, row, matrix.value()[e]);
                rows.add(row, position, 0);
            }
            entries += columns.length(position);
            columnLists.add(position, columns.length(position));
            largest[position] = -1;
            pivots.upper.open(position, 4);
        }
        for (int row = 0; row < size; row++) {
            if (pivots.stepOfRow[row] == Pivots.OPEN) rowLists.add(row, rows.length(row));
        }
    }

    /** Finds the best pivot, or a dependent column with no row. */
    private void search(double threshold) {
        bestRow = END;
        bestColumn = columnLists.first(0);
        if (bestColumn != END) return;
        bestCost = Long.MAX_VALUE;
        int searched = 0;
        for (int count = 1; count <= matrix.rows() - pivots.count; count++) {
            long least = (count - 1L) * (count - 1L);
            for (int col = columnLists.first(count); col != END; col = columnLists.next(col)) {
                if (largest(col) < SMALLEST_PIVOT) {
                    bestRow = END;
                    bestColumn = col;
                    return;
                }
                searchColumn(col, threshold);
                if (bestCost <= least || ++searched >= LINES_SEARCHED) return;
            }
            for (int row = rowLists.first(count); row != END; row = rowLists.next(row)) {
                searchRow(row, threshold);
                if (bestCost <= least + count - 1 || (++searched >= LINES_SEARCHED && bestRow != END)) return;
            }
        }
    }

    private void searchColumn(int col, double threshold) {
        double floor = Math.max(SMALLEST_PIVOT, threshold * largest(col));
        long others = columns.length(col) - 1L;
        for (int e = columns.start[col]; e < columns.end[col]; e++) {
            long cost = others * (rows.length(columns.index[e]) - 1);
            if (cost < bestCost && Math.abs(columns.value[e]) >= floor) offer(columns.index[e], col, cost);
        }
        work += others + 8;
    }

    private void searchRow(int row, double threshold) {
        long others = rows.length(row) - 1L;
        for (int e = rows.start[row]; e < rows.end[row]; e++) {
            int col = rows.index[e];
            long cost = others * (columns.length(col) - 1);
            if (cost >= bestCost) continue;
            double size = Math.abs(columns.value[columns.find(col, row)]);
            if (size >= SMALLEST_PIVOT && size >= threshold * largest(col)) offer(row, col, cost);
            work += columns.length(col);
        }
        work += others + 8;
    }

    private void offer(int row, int col, long cost) {
        bestRow = row;
        bestColumn = col;
        bestCost = cost;
    }

    private double largest(int col) {
        if (largest[col] < 0) {
            double size = 0;
            for (int e = columns.start[col]; e < columns.end[col]; e++) {
                if (Math.abs(columns.value[e]) > size) size = Math.abs(columns.value[e]);
            }
            largest[col] = size;
        }
        return largest[col];
    }

    private void discard(int col) {
        columnLists.remove(col);
        entries -= columns.length(col);
        for (int e = columns.start[col]; e < columns.end[col]; e++) {
            int row = columns.index[e];
            rows.remove(row, col);
            rowLists.move(row, rows.length(row));
        }
    }

    private void pivot(int pivotRow, int pivotColumn) {
        entries -= columns.length(pivotColumn) + rows.length(pivotRow) - 1;
        double pivot = columns.remove(pivotColumn, pivotRow);
        rows.remove(pivotRow, pivotColumn);
        columnLists.remove(pivotColumn);
        rowLists.remove(pivotRow);
        pivots.add(pivotRow, pivotColumn, pivot);
        Lines lower = pivots.lower;
        lower.open(pivotColumn, columns.length(pivotColumn));
        for (int e = columns.start[pivotColumn]; e < columns.end[pivotColumn]; e++) {
            int row = columns.index[e];
            multiplier[row] = columns.value[e] / pivot;
            updatedIn[row] = END;
            lower.put(pivotColumn, row, multiplier[row]);
            rows.remove(row, pivotColumn);
            work += rows.length(row) / 2 + 16;
        }
        for (int k = rows.start[pivotRow]; k < rows.end[pivotRow]; k++) {
            int col = rows.index[k];
            double entry = columns.remove(col, pivotRow);
            pivots.upper.add(col, pivotRow, entry);
            if (lower.length(pivotColumn) > 0) update(col, entry, pivotColumn);
            largest[col] = -1;
            columnLists.move(col, columns.length(col));
            work += 2L * columns.length(col) + 16;
        }
        for (int e = lower.start[pivotColumn]; e < lower.end[pivotColumn]; e++) {
            int row = lower.index[e];
            multiplier[row] = 0;
            rowLists.move(row, rows.length(row));
        }
    }

    /** Subtracts a multiple of the multipliers from a column. Rows without a multiplier subtract zero. */
    private void update(int col, double entry, int pivotColumn) {
        int before = columns.length(col);
        int[] index = columns.index;
        double[] value = columns.value;
        for (int e = columns.end[col] - 1, start = columns.start[col]; e >= start; e--) {
            int row = index[e];
            double updated = value[e] - entry * multiplier[row];
            value[e] = updated;
            updatedIn[row] = col;
            if (Math.abs(updated) < CANCELLED && multiplier[row] != 0) {
                columns.removeAt(col, e);
                rows.remove(row, col);
            }
        }
        Lines lower = pivots.lower;
        for (int e = lower.start[pivotColumn]; e < lower.end[pivotColumn]; e++) {
            int row = lower.index[e];
            if (updatedIn[row] == col) continue;
            double fill = -entry * lower.value[e];
            if (Math.abs(fill) < CANCELLED) continue;
            columns.add(col, row, fill);
            rows.add(row, col, 0);
        }
        entries += columns.length(col) - before;
    }
}
