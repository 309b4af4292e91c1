package dev.pivotry.lp.presolve;

/** A row that reaches its bound only with every column at a bound fixes them all there. */
final class ForcingRow {
    private ForcingRow() {}

    /** Applies to a row that can only just meet its bound on this side. */
    static void apply(WorkingModel model, int row, int side) {
        Lines rows = model.rows;
        model.count(Rule.FORCING_ROW);
        model.journal.open(Rule.FORCING_ROW).integer(row).integer(side).line(rows, row, WorkingModel.WHOLE);
        while (rows.length[row] > 0) {
            int last = rows.end(row) - 1;
            FixedColumn.atBound(model, rows.index[last], Side.times(-side, rows.value[last]));
        }
        model.removeRow(row);
    }

    /** Gives the row the least dual that turns every reduced cost the right way. The last to turn becomes basic. */
    static void undo(Journal.Reader saved, Point point) {
        int row = saved.integer();
        int side = saved.integer();
        double dual = 0;
        int entering = -1;
        for (int k = saved.integer(); k > 0; k--) {
            int col = saved.integer();
            double ratio = point.reducedCosts[col] / saved.real();
            if (side * ratio < side * dual) {
                dual = ratio;
                entering = col;
            }
        }
        if (entering < 0) return;
        saved.rewind();
        point.duals[saved.integer()] = dual;
        point.rowStatus[row] = saved.integer();
        saved.addTo(point.reducedCosts, -dual);
        point.makeBasic(entering);
    }
}
