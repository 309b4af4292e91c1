package dev.pivotry.lp.presolve;

/** A row with one entry is a pair of bounds on its column. */
final class SingletonRow {
    private SingletonRow() {}

    static void apply(WorkingModel model, int row) {
        int col = model.rows.index[model.rows.start[row]];
        double entry = model.rows.value[model.rows.start[row]];
        model.count(Rule.SINGLETON_ROW);
        model.removeRow(row);
        for (int side = Side.LOWER; side <= Side.UPPER; side += 2) {
            if (model.tighten(col, side, model.rowBound(row, Side.times(side, entry)) / entry, Math.abs(entry))) {
                model.journal
                        .open(Rule.SINGLETON_ROW)
                        .integer(row)
                        .integer(col)
                        .integer(side)
                        .real(entry);
            }
        }
    }

    /** If the bound that the row gave holds the column, the row takes over its multiplier and its nonbasic place. */
    static void undo(Journal.Reader saved, Point point) {
        int row = saved.integer();
        int col = saved.integer();
        int side = saved.integer();
        double entry = saved.real();
        if (point.columnSide(col) != side) return;
        point.duals[row] = point.reducedCosts[col] / entry;
        point.rowStatus[row] = Side.times(side, entry);
        point.makeBasic(col);
    }
}
