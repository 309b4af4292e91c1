package dev.pivotry.lp.presolve;

/** Looks at a column that has changed, which may be fixed, unopposed on its way to a bound, or a free singleton. */
final class ColumnRules {
    private ColumnRules() {}

    static void apply(WorkingModel model, int col) {
        if (model.columnGone[col]) return;
        if (model.lower[col] == model.upper[col]) {
            FixedColumn.apply(model, col);
            return;
        }
        double cost = model.cost[col];
        boolean down = cost >= 0;
        boolean up = cost <= 0;
        Lines columns = model.columns;
        int at = columns.start[col];
        for (int end = columns.end(col); at < end && (down || up); at++) {
            down = down && !model.locks(columns.index[at], columns.value[at], Side.LOWER);
            up = up && !model.locks(columns.index[at], columns.value[at], Side.UPPER);
        }
        model.effort.add(1 + at - columns.start[col]);
        if (down && up) {
            release(model, col, Side.resting(model.lower[col], model.upper[col]));
        } else if (down || up) {
            release(model, col, down ? Side.LOWER : Side.UPPER);
        } else if (columns.length[col] == 1) {
            Aggregator.trySingleton(model, col);
        }
    }

    /** Lets a column go to a side where no row stops it and the objective does not rise. */
    private static void release(WorkingModel model, int col, int side) {
        if (side == Side.FREE || Double.isFinite(model.bound(col, side))) {
            model.count(model.columns.length[col] == 0 ? Rule.EMPTY_COLUMN : Rule.DOMINATED_COLUMN);
            FixedColumn.atBound(model, col, side);
        } else if (model.cost[col] == 0) {
            if (model.isContinuous(col)) AbsorbingColumn.apply(model, col, side);
        } else if (Rounding.isClear(Math.abs(model.cost[col]), 0)) {
            Point ray = new Point(model.rows.count(), model.columns.count());
            ray.direction = true;
            ray.values[col] = side;
            Postsolve.undo(model.journal, ray);
            model.foundRay(ray.values);
        }
    }
}
