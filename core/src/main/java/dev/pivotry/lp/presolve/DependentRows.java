package dev.pivotry.lp.presolve;

import java.util.Arrays;

/**
 * Drops equations that are combinations of others. Those with a column of their own cannot be, and are set aside over
 * and over; Gaussian elimination on a copy of the rest, shortest column first, empties the dependent ones.
 *
 * <p>Where a pivot row is added to just one other, their sum can stand for either, and stands for the longer. So a
 * network loses the row of its busiest node, which turns the most arcs into singletons.
 */
final class DependentRows {
    /** The share of its column's largest entry that a pivot must reach. */
    private static final double PIVOT_SHARE = 0.1;

    /** The least work allowed, in sweeps over the equations that are left to eliminate. */
    private static final int SWEEPS = 10;

    /** A method's work grows faster than the model, so the square of the equations over this earns further sweeps. */
    private static final double SQUARE_PER_SWEEP = 30_000;

    /** The most further work, in entries touched. */
    private static final double MOST_EXTRA = 3e7;

    /** The most entries by which the copy may grow. */
    private static final int MOST_FILL = 300_000;

    private final WorkingModel model;
    private final Effort effort;

    /** Each row's length if it is an equation that may be dependent, else zero; and such rows in each column. */
    private final int[] rowLengths;

    private final int[] columnLengths;

    private DependentRows(WorkingModel model) {
        this.model = model;
        effort = model.effort;
        rowLengths = new int[model.rows.count()];
        columnLengths = new int[model.columns.count()];
    }

    static void apply(WorkingModel model) {
        DependentRows rule = new DependentRows(model);
        double equations = rule.peel();
        if (equations == 0) return;
        TwoWayMatrix copy = rule.copy();
        double extra = Math.min(MOST_EXTRA, equations * equations / SQUARE_PER_SWEEP * copy.entries());
        rule.eliminate(copy, SWEEPS * copy.entries() + (long) extra);
    }

    /** Sets the independent equations aside, and returns the number of the others. */
    private int peel() {
        Lines rows = model.rows;
        Lines columns = model.columns;
        int left = 0;
        for (int row = 0; row < rowLengths.length; row++) {
            if (rows.length[row] == 0 || !model.isEquation(row)) continue;
            rowLengths[row] = rows.length[row];
            left++;
            for (int at = rows.start[row], end = rows.end(row); at < end; at++) columnLengths[rows.index[at]]++;
            effort.add(rows.length[row]);
        }
        int[] singletons = new int[columnLengths.length];
        int count = 0;
        for (int col = 0; col < columnLengths.length; col++) {
            if (columnLengths[col] == 1) singletons[count++] = col;
        }
        while (count > 0) {
            int col = singletons[--count];
            if (columnLengths[col] == 0) continue;
            int own = columns.start[col];
            while (rowLengths[columns.index[own]] == 0) own++;
            int row = columns.index[own];
            rowLengths[row] = 0;
            left--;
            for (int at = rows.start[row], end = rows.end(row); at < end; at++) {
                if (--columnLengths[rows.index[at]] == 1) singletons[count++] = rows.index[at];
            }
            effort.add(rows.length[row]);
        }
        return left;
    }

    private TwoWayMatrix copy() {
        Lines rows = model.rows;
        TwoWayMatrix copy = new TwoWayMatrix(rowLengths.clone(), columnLengths, effort);
        for (int row = 0; row < rowLengths.length; row++) {
            for (int at = rows.start[row], end = at + rowLengths[row]; at < end; at++) {
                copy.insert(row, rows.index[at], rows.value[at]);
            }
            effort.add(rowLengths[row]);
        }
        return copy;
    }

    /** Pivots on the columns up to a length, which grows when none is left. Columns that a pivot changes come again. */
    private void eliminate(TwoWayMatrix copy, long work) {
        Lines rows = copy.rows;
        Lines columns = copy.columns;
        long limit = effort.spent() + work;
        long mostEntries = copy.entries() + MOST_FILL;
        double[] rhs = model.rowLower.clone();
        int[] standsFor = new int[rows.count()];
        Arrays.setAll(standsFor, row -> row);
        Queue waiting = new Queue(columns.count());
        for (int longest = 2; copy.entries() > 0 && effort.spent() < limit; longest += 1 + longest / 2) {
            for (int col = 0; col < columns.count(); col++) {
                if (columns.length[col] > 0 && columns.length[col] <= longest) waiting.add(col);
            }
            while (waiting.size() > 0 && effort.spent() < limit) {
                int col = waiting.take();
                if (columns.length[col] == 0 || columns.length[col] > longest) continue;
                int best = pivot(copy, col);
                int row = columns.index[best];
                double value = rhs[row] / columns.value[best];
                for (int at = columns.start[col], end = columns.end(col); at < end; at++) {
                    rhs[columns.index[at]] = Rounding.sum(rhs[columns.index[at]], -columns.value[at] * value);
                }
                for (int at = rows.start[row], end = rows.end(row); at < end; at++) waiting.add(rows.index[at]);
                if (columns.length[col] == 2) {
                    int other = columns.index[2 * columns.start[col] + 1 - best];
                    int[] lengths = model.rows.length;
                    if (lengths[standsFor[row]] > lengths[standsFor[other]]) standsFor[other] = standsFor[row];
                }
                rowLengths[row] = 0;
                copy.eliminate(row, col, columns.value[best]);
                if (copy.entries() > mostEntries) limit = 0;
            }
        }
        for (int row = 0; row < rowLengths.length; row++) {
            // An equation that contradicts the others stays, for the method to prove it.
            if (rowLengths[row] == 0 || rows.length[row] > 0 || rhs[row] != 0) continue;
            model.count(Rule.DEPENDENT_ROW);
            model.removeRow(standsFor[row]);
        }
    }

    private static int pivot(TwoWayMatrix copy, int col) {
        Lines columns = copy.columns;
        double least = PIVOT_SHARE * columns.largest(col);
        int best = columns.start[col];
        int shortest = Integer.MAX_VALUE;
        for (int at = columns.start[col], end = columns.end(col); at < end; at++) {
            int length = copy.rows.length[columns.index[at]];
            if (length < shortest && Math.abs(columns.value[at]) >= least) {
                best = at;
                shortest = length;
            }
        }
        return best;
    }
}
