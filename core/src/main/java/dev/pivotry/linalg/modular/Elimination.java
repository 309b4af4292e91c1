package dev.pivotry.linalg.modular;

import dev.pivotry.linalg.sparse.CountLists;
import dev.pivotry.run.Run;
import java.util.Arrays;

/**
 * Sparse elimination modulo a prime. There is no rounding, so any entry that is not zero is a good pivot and the choice
 * goes by fill alone: singletons first, and then Markowitz's rule among the shortest columns. The matrix may have any
 * shape and rank.
 *
 * <p>Rows hold the values. A column only lists rows, and may list some that have lost their entry there.
 */
final class Elimination {
    private static final int NONE = -1;
    private static final int COLUMNS_SEARCHED = 4;

    private final Field field;
    private final Run run;
    private final Factors factors;
    private final int[][] rowColumns;
    private final long[][] rowValues;
    private final int[] rowSizes;
    private final int[][] columnRows;
    private final int[] listed;
    private final int[] columnSizes;
    private final boolean[] rowDone;
    private final boolean[] columnDone;

    /** The active columns by their size. */
    private final CountLists bySize;

    /** The pivot row, dense and without the pivot. */
    private final long[] pivotRow;

    /** For each column, the last update that met it. */
    private final long[] met;

    private long updates;

    private Elimination(Field field, Line[] rows, int columns, Run run) {
        this.field = field;
        this.run = run;
        factors = new Factors(field, rows.length);
        rowColumns = new int[rows.length][];
        rowValues = new long[rows.length][];
        rowSizes = new int[rows.length];
        rowDone = new boolean[rows.length];
        columnRows = new int[columns][2];
        listed = new int[columns];
        columnSizes = new int[columns];
        columnDone = new boolean[columns];
        bySize = new CountLists(columns, rows.length);
        pivotRow = new long[columns];
        met = new long[columns];
        for (int row = 0; row < rows.length; row++) load(row, rows[row]);
    }

    static Factors factor(Field field, Line[] rows, int columns, Run run) {
        Elimination elimination = new Elimination(field, rows, columns, run);
        elimination.peelColumns();
        elimination.peelRows();
        elimination.eliminateRest();
        return elimination.factors;
    }

    private void load(int row, Line line) {
        run.checkpoint();
        rowColumns[row] = new int[line.size()];
        rowValues[row] = new long[line.size()];
        for (int k = 0; k < line.size(); k++) {
            long value = field.factor(line.values()[k]);
            if (value != 0) append(row, line.indices()[k], value);
        }
    }

    private void append(int row, int col, long value) {
        int size = rowSizes[row]++;
        if (size == rowColumns[row].length) {
            rowColumns[row] = Arrays.copyOf(rowColumns[row], 2 * size + 2);
            rowValues[row] = Arrays.copyOf(rowValues[row], 2 * size + 2);
        }
        rowColumns[row][size] = col;
        rowValues[row][size] = value;
        if (listed[col] == columnRows[col].length) columnRows[col] = Arrays.copyOf(columnRows[col], 2 * listed[col]);
        columnRows[col][listed[col]++] = row;
        columnSizes[col]++;
    }

    private int find(int row, int col) {
        int[] columns = rowColumns[row];
        for (int k = 0; k < rowSizes[row]; k++) {
            if (columns[k] == col) return k;
        }
        return NONE;
    }

    /** Pivots on columns with one entry, which needs no arithmetic. */
    private void peelColumns() {
        int[] stack = new int[columnSizes.length];
        int top = 0;
        for (int col = 0; col < stack.length; col++) {
            if (columnSizes[col] == 1) stack[top++] = col;
        }
        while (top > 0) {
            run.checkpoint();
            int col = stack[--top];
            if (columnSizes[col] != 1) continue;
            int at = 0;
            while (rowDone[columnRows[col][at]]) at++;
            int row = columnRows[col][at];
            for (int k = 0; k < rowSizes[row]; k++) {
                int other = rowColumns[row][k];
                if (other != col) factors.upper.add(other, rowValues[row][k]);
                if (--columnSizes[other] == 1) stack[top++] = other;
            }
            close(row, col, field.inverse(rowValues[row][find(row, col)]));
        }
    }

    /** Pivots on rows with one entry. The other rows are still in order, and are tidied once at the end. */
    private void peelRows() {
        int[] active = rowSizes.clone();
        int[] stack = new int[active.length];
        int top = 0;
        for (int row = 0; row < active.length; row++) {
            if (!rowDone[row] && active[row] == 1) stack[top++] = row;
        }
        while (top > 0) {
            run.checkpoint();
            int row = stack[--top];
            if (active[row] != 1) continue;
            int at = 0;
            while (columnDone[rowColumns[row][at]]) at++;
            int col = rowColumns[row][at];
            long inverse = field.inverse(rowValues[row][at]);
            for (int k = 0; k < listed[col]; k++) {
                int other = columnRows[col][k];
                if (other == row || rowDone[other]) continue;
                long value = rowValues[other][Arrays.binarySearch(rowColumns[other], 0, rowSizes[other], col)];
                factors.lower.add(other, field.times(value, inverse));
                if (--active[other] == 1) stack[top++] = other;
            }
            close(row, col, inverse);
        }
        for (int row = 0; row < active.length; row++) {
            if (!rowDone[row]) dropDoneColumns(row);
        }
    }

    private void dropDoneColumns(int row) {
        int kept = 0;
        for (int k = 0; k < rowSizes[row]; k++) {
            if (columnDone[rowColumns[row][k]]) continue;
            rowColumns[row][kept] = rowColumns[row][k];
            rowValues[row][kept++] = rowValues[row][k];
        }
        rowSizes[row] = kept;
    }

    private void close(int row, int col, long inverse) {
        factors.close(row, col, inverse);
        rowDone[row] = true;
        columnDone[col] = true;
        rowSizes[row] = 0;
    }

    private void eliminateRest() {
        bySize.clear(rowSizes.length);
        for (int col = 0; col < columnSizes.length; col++) {
            if (!columnDone[col]) bySize.add(col, columnSizes[col]);
        }
        while (pivotOnBest()) run.checkpoint();
    }

    private boolean pivotOnBest() {
        long least = Long.MAX_VALUE;
        int bestRow = NONE;
        int bestColumn = NONE;
        int searched = 0;
        for (int size = 1; size <= rowSizes.length && searched < COLUMNS_SEARCHED && least > 0; size++) {
            for (int col = bySize.first(size);
                    col != CountLists.END && searched++ < COLUMNS_SEARCHED;
                    col = bySize.next(col)) {
                for (int k = 0; k < listed[col]; k++) {
                    int row = columnRows[col][k];
                    long fill = (size - 1L) * (rowSizes[row] - 1);
                    if (fill >= least || find(row, col) == NONE) continue;
                    least = fill;
                    bestRow = row;
                    bestColumn = col;
                }
            }
        }
        if (bestRow != NONE) pivot(bestRow, bestColumn);
        return bestRow != NONE;
    }

    private void pivot(int row, int col) {
        long inverse = field.inverse(take(row, find(row, col)));
        int[] columns = Arrays.copyOf(rowColumns[row], rowSizes[row]);
        bySize.remove(col);
        for (int k = 0; k < columns.length; k++) {
            bySize.remove(columns[k]);
            columnSizes[columns[k]]--;
            pivotRow[columns[k]] = rowValues[row][k];
            factors.upper.add(columns[k], rowValues[row][k]);
        }
        for (int k = 0; k < listed[col]; k++) {
            int other = columnRows[col][k];
            int at = find(other, col);
            if (at == NONE) continue;
            long multiplier = field.times(take(other, at), inverse);
            factors.lower.add(other, multiplier);
            update(other, multiplier, columns);
            if (updates % 256 == 0) run.checkpoint();
        }
        for (int other : columns) {
            pivotRow[other] = 0;
            bySize.add(other, columnSizes[other]);
        }
        close(row, col, inverse);
    }

    /** Removes an entry from a row, and returns its value. */
    private long take(int row, int at) {
        long value = rowValues[row][at];
        int last = --rowSizes[row];
        rowColumns[row][at] = rowColumns[row][last];
        rowValues[row][at] = rowValues[row][last];
        return value;
    }

    /** Subtracts a multiple of the pivot row, which has entries in these columns. */
    private void update(int row, long multiplier, int[] pivotColumns) {
        long stamp = ++updates;
        int[] columns = rowColumns[row];
        long[] values = rowValues[row];
        int shared = 0;
        for (int k = rowSizes[row] - 1; k >= 0; k--) {
            int col = columns[k];
            if (pivotRow[col] == 0) continue;
            met[col] = stamp;
            shared++;
            values[k] = field.minus(values[k], field.times(multiplier, pivotRow[col]));
            if (values[k] != 0) continue;
            take(row, k);
            columnSizes[col]--;
        }
        if (shared == pivotColumns.length) return;
        for (int col : pivotColumns) {
            if (met[col] != stamp) append(row, col, field.minus(0, field.times(multiplier, pivotRow[col])));
        }
    }
}
