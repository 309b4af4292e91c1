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
        if (Math.abs(rows.value[first + going]) < PIVOT_SHARE * Math.abs(rows.value[first + 1 - going])) {
            going = 1 - going;
        }
        int col = rows.index[first + going];
        int kept = rows.index[first + 1 - going];
        double pivot = rows.value[first + going];
        double entry = rows.value[first + 1 - going];
        // A fixed column is about to go, and leaves a singleton.
        if (model.lower[col] == model.upper[col] || model.lower[kept] == model.upper[kept]) return;
        if (!model.isContinuous(col)) return;
        for (int side = Side.LOWER; side <= Side.UPPER; side += 2) {
            double bound = model.bound(col, side);
            int keptSide = Side.times(Side.times(-side, pivot), entry);
            if (Double.isInfinite(bound)) continue;
            if (model.tighten(kept, keptSide, Rounding.sum(model.rowLower[row], -pivot * bound) / entry)) {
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
