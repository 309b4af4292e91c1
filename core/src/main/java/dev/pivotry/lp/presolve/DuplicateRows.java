package dev.pivotry.lp.presolve;

/** Of two rows that are multiples of each other, one takes the tighter bounds and the other goes. */
final class DuplicateRows {
    private DuplicateRows() {}

    static void apply(WorkingModel model) {
        Parallels parallels = new Parallels(model.rows, model.rowsLeft, model.columns.count(), model.effort);
        for (int row = 0; row < model.rows.count() && model.farkas == null; row++) {
            if (model.rows.length[row] < 2) continue;
            parallels.enter(row);
            int kept = parallels.next();
            if (kept != Parallels.NONE && merge(model, kept, row, parallels.ratio())) parallels.withdraw();
        }
    }

    private static boolean merge(WorkingModel model, int kept, int row, double ratio) {
        for (int side = Side.LOWER; side <= Side.UPPER; side += 2) {
            double bound = model.rowBound(row, Side.times(side, ratio)) / ratio;
            double opposite = model.rowBound(kept, -side);
            double violation = side * (opposite - bound);
            if (!(violation > 0) || Rounding.same(opposite, bound)) continue;
            if (Rounding.isClear(violation * Math.min(1, Math.abs(ratio)), Math.abs(bound))) {
                model.contradict(kept, side);
                model.contradict(row, -side / ratio);
            }
            return false;
        }
        for (int side = Side.LOWER; side <= Side.UPPER; side += 2) {
            double bound = model.rowBound(row, Side.times(side, ratio)) / ratio;
            double old = model.rowBound(kept, side);
            double opposite = model.rowBound(kept, -side);
            if (!(side * bound < side * old) || Rounding.same(old, bound)) continue;
            model.journal
                    .open(Rule.DUPLICATE_ROW)
                    .integer(kept)
                    .integer(row)
                    .integer(side)
                    .real(ratio);
            model.setRowBound(kept, side, Rounding.same(opposite, bound) ? opposite : bound);
        }
        model.count(Rule.DUPLICATE_ROW);
        model.removeRow(row);
        return true;
    }

    /** If the kept row rests on the other's bound, that one takes over its dual and its nonbasic place. */
    static void undo(Journal.Reader saved, Point point) {
        int kept = saved.integer();
        int row = saved.integer();
        int side = saved.integer();
        double ratio = saved.real();
        if (point.rowSide(kept) != side) return;
        point.duals[row] = point.duals[kept] / ratio;
        point.rowStatus[row] = Side.times(side, ratio);
        point.duals[kept] = 0;
        point.rowStatus[kept] = Side.NEITHER;
    }
}
