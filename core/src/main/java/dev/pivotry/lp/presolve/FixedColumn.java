package dev.pivotry.lp.presolve;

/** Removes a column whose value is known: its bounds are equal, or another rule has shown where it rests. */
final class FixedColumn {
    private FixedColumn() {}

    /** Removes a column whose bounds are equal. */
    static void apply(WorkingModel model, int col) {
        model.count(Rule.FIXED_COLUMN);
        fix(model, col, Side.NEITHER, model.lower[col]);
    }

    /** Removes a column at a finite bound, or at zero for {@link Side#FREE}. */
    static void atBound(WorkingModel model, int col, int side) {
        fix(model, col, side, Side.value(side, model.lower[col], model.upper[col]));
    }

    private static void fix(WorkingModel model, int col, int side, double value) {
        model.journal.open(Rule.FIXED_COLUMN).integer(col).integer(side).real(value);
        model.journal.real(model.cost[col]).line(model.columns, col, WorkingModel.WHOLE);
        model.removeColumn(col, value);
    }

    static void undo(Journal.Reader saved, Point point) {
        int col = saved.integer();
        int side = saved.integer();
        point.values[col] = point.bound(saved.real());
        double reduced = Rounding.sum(point.cost(saved.real()), -saved.dot(point.duals));
        point.reducedCosts[col] = reduced;
        point.columnStatus[col] = side == Side.NEITHER ? Side.pressedBy(reduced) : side;
    }
}
