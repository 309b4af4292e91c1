package dev.pivotry.lp.presolve;

import java.util.Arrays;

/**
 * Bounds the duals, and fixes the columns whose reduced costs those bounds give one sign.
 *
 * <p>A row's own sides give its dual a sign. A column with no upper bound has {@code a'y <= c}, so where the signs keep
 * all its terms but one from being negative, that one is at most c. Each bound thus has one source, and lapses when the
 * source goes or loses a sign. No column is judged by a bound of its own, so a reduced cost that may be zero is enough.
 */
final class DominatedColumns {
    private static final int NONE = -1;

    private final WorkingModel model;
    private final Lines columns;

    /** By row and side, the best bound on the dual and the column that it comes from. */
    private final double[] bounds;

    private final int[] sources;
    private final boolean[] lapsed;

    DominatedColumns(WorkingModel model) {
        this.model = model;
        columns = model.columns;
        bounds = new double[2 * model.rows.count()];
        sources = new int[bounds.length];
        lapsed = new boolean[columns.count()];
    }

    void apply() {
        Arrays.fill(sources, NONE);
        Arrays.fill(lapsed, false);
        for (int row = 0; row < model.rows.count(); row++) {
            bounds[Side.slot(row, Side.LOWER)] = signBound(row, Side.LOWER);
            bounds[Side.slot(row, Side.UPPER)] = signBound(row, Side.UPPER);
        }
        boolean found = false;
        for (int col = 0; col < columns.count(); col++) {
            if (columns.length[col] == 0 || !model.isContinuous(col)) continue;
            if (model.upper[col] == Double.POSITIVE_INFINITY) found |= boundDuals(col, Side.UPPER);
            if (model.lower[col] == Double.NEGATIVE_INFINITY) found |= boundDuals(col, Side.LOWER);
        }
        if (!found) return;
        for (int col = 0; col < columns.count(); col++) {
            if (columns.length[col] == 0) continue;
            if (!fix(col, Side.LOWER)) fix(col, Side.UPPER);
        }
        for (int row = 0; row < model.rows.count(); row++) {
            if (model.rowGone[row] || model.isEquation(row)) continue;
            if (bound(row, Side.LOWER, NONE) > 0) {
                bind(row, Side.LOWER);
            } else if (bound(row, Side.UPPER, NONE) < 0) {
                bind(row, Side.UPPER);
            }
        }
    }

    /** A dual can be positive only if the row has a lower bound, and negative only with an upper one. */
    private double signBound(int row, int side) {
        return Double.isFinite(model.rowBound(row, -side)) ? Side.open(side) : 0;
    }

    private double bound(int row, int side, int without) {
        int source = sources[Side.slot(row, side)];
        return source != NONE && (source == without || lapsed[source])
                ? signBound(row, side)
                : bounds[Side.slot(row, side)];
    }

    /** Takes bounds from a column that is open on one side, and returns whether it gave any. */
    private boolean boundDuals(int col, int open) {
        int from = columns.start[col];
        int to = columns.end(col);
        int lock = NONE;
        model.effort.add(to - from);
        for (int at = from; at < to; at++) {
            if (!model.locks(columns.index[at], columns.value[at], open)) continue;
            if (lock != NONE) return false;
            lock = at;
        }
        boolean found = false;
        for (int at = lock == NONE ? from : lock, end = lock == NONE ? to : lock + 1; at < end; at++) {
            int side = Side.times(open, columns.value[at]);
            int slot = Side.slot(columns.index[at], side);
            double bound = model.cost[col] / columns.value[at];
            if (side * bound < side * bounds[slot]) {
                bounds[slot] = bound;
                sources[slot] = col;
                found = true;
            }
        }
        return found;
    }

    /** Fixes a column at a bound if no duals within their bounds would draw it away. */
    private boolean fix(int col, int side) {
        if (Double.isInfinite(model.bound(col, side))) return false;
        double reduced = model.cost[col];
        model.effort.add(columns.length[col]);
        for (int at = columns.start[col], end = columns.end(col); at < end; at++) {
            double dual = bound(columns.index[at], Side.times(-side, columns.value[at]), col);
            if (Double.isInfinite(dual)) return false;
            reduced = Rounding.sum(reduced, -columns.value[at] * dual);
        }
        if (side * reduced > 0) return false;
        lapsed[col] = true;
        model.count(Rule.DOMINATED_COLUMN);
        FixedColumn.atBound(model, col, side);
        return true;
    }

    private void bind(int row, int side) {
        if (Double.isInfinite(model.rowBound(row, side))) return;
        Lines rows = model.rows;
        for (int at = rows.start[row], end = rows.end(row); at < end; at++) lapsed[rows.index[at]] = true;
        BindingRow.apply(model, row, side);
    }
}
