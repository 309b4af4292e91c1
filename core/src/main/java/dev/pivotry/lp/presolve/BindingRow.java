package dev.pivotry.lp.presolve;

/** An inequality becomes an equation if the other columns' dual constraints already give its dual the right sign. */
final class BindingRow {
    private BindingRow() {}

    static void apply(WorkingModel model, int row, int side) {
        model.count(Rule.BINDING_ROW);
        model.journal.open(Rule.BINDING_ROW).integer(row).integer(side);
        double bound = model.rowBound(row, side);
        model.setRowBounds(row, bound, bound);
    }

    static void undo(Journal.Reader saved, Point point) {
        int row = saved.integer();
        if (point.rowStatus[row] != Side.NEITHER) point.rowStatus[row] = saved.integer();
    }
}
