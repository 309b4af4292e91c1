package dev.pivotry.lp.presolve;

/** An equation in two columns passes the bounds of one to the other, which frees the first for {@link Substitution}. */
final class DoubletonEquation {
    /** The shorter column goes, unless its entry is below this share of the other's. */
    private static final double PIVOT_SHARE = 1e-3;

    private DoubletonEquation() {}

    static void apply(WorkingModel model, int row) {
        Lines rows = model.rows;
        int first = rows.start[row];
        int going = model.columns.length[rows.index[first]] <= model.columns.length[rows.index[first + 1]] ? 0 : 1;
        if (!mayGo(model, row, going)) going = 1 - going;
        if (!mayGo(model, row, going)) return;
        int col = rows.index[first + going];
        int kept = rows.index[first + 1 - going];
        double pivot = rows.value[first + going];
        double entry = rows.value[first + 1 - going];
        // A fixed column is about to go, and leaves a singleton.
        if (model.lower[col] == model.upper[col] || model.lower[kept] == model.upper[kept]) return;
        double leverage = Math.abs(entry) / Math.min(1, Math.abs(pivot));
        for (int side = Side.LOWER; side <= Side.UPPER; side += 2) {
            double bound = model.bound(col, side);
            int keptSide = Side.times(Side.times(-side, pivot), entry);
            if (Double.isInfinite(bound)) continue;
            if (model.tighten(kept, keptSide, Rounding.sum(model.rowLower[row], -pivot * bound) / entry, leverage)) {
                model.journal
                        .open(Rule.DOUBLETON_EQUATION)
                        .integer(row)
                        .integer(col)
                        .integer(kept);
                model.journal
                        .integer(side)
                        .integer(keptSide)
                        .real(pivot)
                        .real(entry)
                        .real(bound);
            }
        }
        model.count(Rule.DOUBLETON_EQUATION);
        Substitution.apply(model, row, col, pivot);
    }

    /** An integer column may go only if every whole value of the other gives it one. */
    private static boolean mayGo(WorkingModel model, int row, int which) {
        Lines rows = model.rows;
        int going = rows.start[row] + which;
        int kept = rows.start[row] + 1 - which;
        if (Math.abs(rows.value[going]) < PIVOT_SHARE * Math.abs(rows.value[kept])) return false;
        if (model.isContinuous(rows.index[going])) return true;
        double ratio = rows.value[kept] / rows.value[going];
        double offset = model.rowLower[row] / rows.value[going];
        return !model.isContinuous(rows.index[kept]) && ratio == Math.rint(ratio) && offset == Math.rint(offset);
    }

    /** If the kept column rests on the bound that it was passed, the two change places in the basis. */
    static void undo(Journal.Reader saved, Point point) {
        int row = saved.integer();
        int col = saved.integer();
        int kept = saved.integer();
        int side = saved.integer();
        if (point.columnSide(kept) != saved.integer()) return;
        double pivot = saved.real();
        double step = point.reducedCosts[kept] / saved.real();
        point.bindEquation(row, Rounding.sum(point.duals[row], step));
        point.reducedCosts[col] = -pivot * step;
        point.columnStatus[col] = side;
        if (point.hasBasis) point.values[col] = saved.real();
        point.makeBasic(kept);
    }
}
