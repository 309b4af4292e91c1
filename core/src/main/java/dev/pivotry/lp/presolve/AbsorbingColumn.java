package dev.pivotry.lp.presolve;

/** A column without cost that can go on for ever in a direction that eases all its rows takes them with it. */
final class AbsorbingColumn {
    private AbsorbingColumn() {}

    static void apply(WorkingModel model, int col, int side) {
        Lines columns = model.columns;
        Journal journal = model.journal;
        model.count(Rule.ABSORBING_COLUMN);
        journal.open(Rule.ABSORBING_COLUMN).integer(col).integer(side).integer(columns.length[col]);
        journal.real(model.lower[col]).real(model.upper[col]);
        while (columns.length[col] > 0) {
            int row = columns.index[columns.start[col]];
            double entry = columns.value[columns.start[col]];
            journal.integer(row).real(entry).real(model.rowBound(row, Side.times(-side, entry)));
            journal.line(model.rows, row, col);
            model.removeRow(row);
        }
        model.removeColumn(col, 0);
    }

    /** The column goes just as far as its most demanding row asks, and takes that row's place in the basis. */
    static void undo(Journal.Reader saved, Point point) {
        int col = saved.integer();
        int side = saved.integer();
        int count = saved.integer();
        double lower = point.bound(saved.real());
        double upper = point.bound(saved.real());
        int resting = Side.resting(lower, upper);
        double needed = Side.value(-side, lower, upper);
        int leaving = -1;
        int leavingSide = Side.NEITHER;
        for (int k = 0; k < count; k++) {
            int row = saved.integer();
            double entry = saved.real();
            double value = Rounding.sum(point.bound(saved.real()), -saved.dot(point.values)) / entry;
            if (side * value > side * needed) {
                needed = value;
                leaving = row;
                leavingSide = Side.times(-side, entry);
            }
        }
        point.values[col] = leaving < 0 ? Side.value(resting, lower, upper) : needed;
        point.columnStatus[col] = leaving < 0 ? resting : Side.NEITHER;
        if (leaving >= 0) point.rowStatus[leaving] = leavingSide;
    }
}
