package dev.pivotry.lp.presolve;

/** Looks at a row that has changed: drops it if it is empty or redundant, and otherwise finds the rule that fits. */
final class RowRules {
    private RowRules() {}

    static void apply(WorkingModel model, int row) {
        if (model.rowGone[row] || !model.activities.learn(row)) return;
        int length = model.rows.length[row];
        boolean lowerIdle = model.activities.keepsWithin(row, Side.LOWER, model.rowLower[row]);
        boolean upperIdle = model.activities.keepsWithin(row, Side.UPPER, model.rowUpper[row]);
        if (lowerIdle && upperIdle) {
            model.count(length == 0 ? Rule.EMPTY_ROW : Rule.REDUNDANT_ROW);
            model.removeRow(row);
        } else if (isOutOfRoom(model, row, Side.LOWER) || isOutOfRoom(model, row, Side.UPPER)) {
            return;
        } else if (length == 1) {
            SingletonRow.apply(model, row);
        } else if (model.isEquation(row)) {
            if (length == 2) DoubletonEquation.apply(model, row);
        } else if (lowerIdle || upperIdle) {
            int side = lowerIdle ? Side.LOWER : Side.UPPER;
            if (Double.isFinite(model.rowBound(row, side))) model.setRowBound(row, side, Side.open(side));
        }
    }

    /** Deals with a row that meets its bound on one side only just, or not at all, and returns whether it is one. */
    private static boolean isOutOfRoom(WorkingModel model, int row, int side) {
        double violation = side * (model.activities.extreme(row, -side) - model.rowBound(row, side));
        double size = model.activities.size(row, -side);
        double tie = Rounding.tie(size);
        if (!(violation >= -tie)) return false;
        if (violation <= tie) {
            ForcingRow.apply(model, row, side);
        } else if (Rounding.isClear(violation, size)) {
            model.contradict(row, -side);
        }
        return true;
    }
}
