package dev.pivotry.lp.presolve;

/**
 * A column with one entry and no cost is its row's slack: the row's bounds widen by its range, and it goes. One with a
 * cost stays, since moving that to the row's other columns spoils the simplex method's start.
 */
final class SlackSingleton {
    /** The share of its row's largest entry that the column's must reach, since the row's residual is divided by it. */
    private static final double PIVOT_SHARE = 1e-4;

    /** The rows that one pass saves for the undo may hold this many times the model's entries. */
    private static final int SWEEPS = 2;

    private SlackSingleton() {}

    static void apply(WorkingModel model) {
        long allowance = SWEEPS * model.originalSize;
        for (int col = 0; col < model.columns.count() && allowance > 0; col++) {
            if (model.columns.length[col] != 1 || model.cost[col] != 0) continue;
            if (model.lower[col] == model.upper[col] || !model.isContinuous(col)) continue;
            int row = model.columns.index[model.columns.start[col]];
            double entry = model.columns.value[model.columns.start[col]];
            allowance -= model.rows.length[row];
            if (Math.abs(entry) >= PIVOT_SHARE * model.rows.largest(row)) remove(model, row, col, entry);
        }
    }

    private static void remove(WorkingModel model, int row, int col, double entry) {
        Journal journal = model.journal;
        model.count(Rule.SLACK_SINGLETON);
        journal.open(Rule.SLACK_SINGLETON).integer(row).integer(col).real(entry);
        journal.real(model.lower[col]).real(model.upper[col]);
        journal.real(model.rowLower[row]).real(model.rowUpper[row]).line(model.rows, row, col);
        model.removeColumn(col, 0);
        double lower = widened(model, row, col, entry, Side.LOWER);
        model.setRowBounds(row, lower, widened(model, row, col, entry, Side.UPPER));
    }

    private static double widened(WorkingModel model, int row, int col, double entry, int side) {
        double term = entry * model.bound(col, Side.times(-side, entry));
        return Double.isInfinite(term) ? Side.open(side) : Rounding.sum(model.rowBound(row, side), -term);
    }

    /** A widened row on a bound has the column on one too. Otherwise one of the two is basic. */
    static void undo(Journal.Reader saved, Point point) {
        int row = saved.integer();
        int col = saved.integer();
        double entry = saved.real();
        double lower = point.bound(saved.real());
        double upper = point.bound(saved.real());
        point.reducedCosts[col] = -entry * point.duals[row];
        if (point.hasBasis && point.rowStatus[row] != Side.NEITHER) {
            point.columnStatus[col] = Side.times(-point.rowStatus[row], entry);
            point.values[col] = Side.value(point.columnStatus[col], lower, upper);
            return;
        }
        double rowLower = point.bound(saved.real());
        double rowUpper = point.bound(saved.real());
        double rest = saved.dot(point.values);
        double atLower = Rounding.sum(rowLower, -rest) / entry;
        double atUpper = Rounding.sum(rowUpper, -rest) / entry;
        int stop = point.settle(col, lower, upper, Math.min(atLower, atUpper), Math.max(atLower, atUpper));
        point.rowStatus[row] = Side.times(stop, entry);
    }
}
