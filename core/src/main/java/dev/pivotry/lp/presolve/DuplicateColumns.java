package dev.pivotry.lp.presolve;

/**
 * Two columns that are multiples of each other merge if their costs are in the same ratio. Otherwise one does the same
 * work for less, and where it has no bound to stop it, the other is dominated.
 */
final class DuplicateColumns {
    /** Columns merge only within this ratio either way, since splitting their sum divides its error by the ratio. */
    private static final double WIDEST_RATIO = 1e4;

    private DuplicateColumns() {}

    static void apply(WorkingModel model) {
        Parallels parallels = new Parallels(model.columns, model.columnsLeft, model.rows.count(), model.effort);
        for (int col = 0; col < model.columns.count(); col++) {
            if (model.columns.length[col] == 0 || !model.isContinuous(col)) continue;
            if (model.lower[col] == model.upper[col]) continue;
            parallels.enter(col);
            for (int other = parallels.next(); other != Parallels.NONE; other = parallels.next()) {
                double ratio = parallels.ratio();
                if (Rounding.same(model.cost[col], ratio * model.cost[other])) {
                    merge(model, other, col, ratio);
                } else if (!dominate(model, other, col, ratio)) {
                    dominate(model, col, other, 1 / ratio);
                }
                if (model.columnGone[col]) {
                    parallels.withdraw();
                    break;
                }
            }
        }
    }

    /** Fixes a column, which is a multiple of another, if that one can make up for its move to the cheaper side. */
    private static boolean dominate(WorkingModel model, int other, int col, double ratio) {
        int side = Side.pressedBy(model.cost[col] - ratio * model.cost[other]);
        if (Double.isInfinite(model.bound(col, side))) return false;
        int way = Side.times(-side, ratio);
        if (Double.isFinite(model.bound(other, way))) {
            // An implied bound can go, unless that leaves a free column, which could end nonbasic between its bounds.
            if (Double.isInfinite(model.bound(other, -way)) || !Aggregator.isImplied(model, other, way)) return false;
            model.setBound(other, way, Side.open(way));
        }
        model.count(Rule.DOMINATED_COLUMN);
        FixedColumn.atBound(model, col, side);
        return true;
    }

    /** Lets the kept column stand for itself plus the ratio times the other. */
    private static void merge(WorkingModel model, int kept, int col, double ratio) {
        if (Math.abs(ratio) > WIDEST_RATIO || Math.abs(ratio) < 1 / WIDEST_RATIO) return;
        double lower = merged(model, kept, col, ratio, Side.LOWER);
        double upper = merged(model, kept, col, ratio, Side.UPPER);
        // A free column may end nonbasic at zero, which must then be a place where both can rest.
        if (Side.resting(lower, upper) == Side.FREE && rest(model, kept) + ratio * rest(model, col) != 0) return;
        model.count(Rule.DUPLICATE_COLUMN);
        model.journal.open(Rule.DUPLICATE_COLUMN).integer(kept).integer(col).real(ratio);
        model.journal
                .real(model.lower[kept])
                .real(model.upper[kept])
                .real(model.lower[col])
                .real(model.upper[col]);
        model.merged[kept] = true;
        model.removeColumn(col, 0);
        model.setBound(kept, Side.LOWER, lower);
        model.setBound(kept, Side.UPPER, upper);
    }

    private static double merged(WorkingModel model, int kept, int col, double ratio, int side) {
        double term = ratio * model.bound(col, Side.times(side, ratio));
        return Double.isInfinite(term) ? term : Rounding.sum(model.bound(kept, side), term);
    }

    private static double rest(WorkingModel model, int col) {
        return Side.value(Side.resting(model.lower[col], model.upper[col]), model.lower[col], model.upper[col]);
    }

    /** A nonbasic sum leaves both on their bounds. Otherwise one rests, and the other is basic. */
    static void undo(Journal.Reader saved, Point point) {
        int kept = saved.integer();
        int col = saved.integer();
        double ratio = saved.real();
        double keptLower = point.bound(saved.real());
        double keptUpper = point.bound(saved.real());
        double lower = point.bound(saved.real());
        double upper = point.bound(saved.real());
        double sum = point.values[kept];
        int status = point.columnStatus[kept];
        point.reducedCosts[col] = ratio * point.reducedCosts[kept];
        if (point.hasBasis && status != Side.NEITHER) {
            int keptSide = status == Side.FREE ? Side.resting(keptLower, keptUpper) : status;
            int side = status == Side.FREE ? Side.resting(lower, upper) : Side.times(status, ratio);
            point.columnStatus[kept] = keptSide;
            point.columnStatus[col] = side;
            point.values[kept] = Side.value(keptSide, keptLower, keptUpper);
            point.values[col] = Side.value(side, lower, upper);
            return;
        }
        double atLower = -Rounding.sum(keptLower, -sum) / ratio;
        double atUpper = -Rounding.sum(keptUpper, -sum) / ratio;
        int stop = point.settle(col, lower, upper, Math.min(atLower, atUpper), Math.max(atLower, atUpper));
        point.columnStatus[kept] = Side.times(-stop, ratio);
        point.values[kept] = stop == Side.NEITHER
                ? Rounding.sum(sum, -ratio * point.values[col])
                : Side.value(point.columnStatus[kept], keptLower, keptUpper);
    }
}
