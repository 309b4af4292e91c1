package dev.pivotry.lp.presolve;

/** Solves an equation for a column whose bounds are absent or implied, and removes both. */
final class Substitution {
    private Substitution() {}

    static void apply(WorkingModel model, int row, int col, double pivot) {
        model.journal.open(Rule.SUBSTITUTION).integer(row).integer(col).real(pivot);
        model.journal.real(model.rowLower[row]).line(model.rows, row, col);
        model.journal.real(model.cost[col]).line(model.columns, col, row);
        model.substitute(row, col, pivot);
    }

    /** The equation gives the column's value, and the column, being basic, gives the equation's dual. */
    static void undo(Journal.Reader saved, Point point) {
        int row = saved.integer();
        int col = saved.integer();
        double pivot = saved.real();
        point.values[col] = Rounding.sum(point.bound(saved.real()), -saved.dot(point.values)) / pivot;
        point.bindEquation(row, Rounding.sum(point.cost(saved.real()), -saved.dot(point.duals)) / pivot);
        point.makeBasic(col);
    }
}
