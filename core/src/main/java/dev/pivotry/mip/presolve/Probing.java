package dev.pivotry.mip.presolve;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.mip.domain.Prober;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.model.SparseMatrix;

/**
 * Takes the bounds that the {@link Prober} finds, and two things more. A column that follows a binary one gets an
 * equation, by which the linear presolve removes it. An inequality that has slack whenever a literal in it is true
 * takes that slack into the literal's entry.
 */
final class Probing implements Prober.Observer {
    /** The work allowed: so many sweeps over the model, within these limits. */
    private static final int SWEEPS = 100;

    private static final long LEAST_WORK = 200_000;
    private static final long MOST_WORK = 20_000_000;

    /** Longer rows are seldom idle under one literal. */
    private static final int LONGEST_ROW = 100;

    /** The share of the entry's size, or of 1, that the slack must reach. */
    private static final double WORTH = 1e-2;

    /** The linear presolve substitutes only within this ratio. */
    private static final double WIDEST_TIE = 1e3;

    private final Draft draft;
    private final Domain domain;
    private final SparseMatrix matrix;
    private final boolean[] tied;

    private Probing(Draft draft) {
        this.draft = draft;
        domain = new Domain(draft.mip, draft.run);
        matrix = draft.mip.matrix();
        tied = new boolean[draft.mip.columns];
    }

    static void apply(Draft draft) {
        Probing probing = new Probing(draft);
        Domain domain = probing.domain;
        draft.infeasible = !domain.propagate();
        domain.commit();
        long work = Math.min(MOST_WORK, LEAST_WORK + SWEEPS * draft.mip.size());
        draft.infeasible = draft.infeasible || !Prober.probe(draft.mip, domain, probing, work, draft.run);
        draft.adopt(domain);
    }

    @Override
    public boolean assumed(int literal, int mark) {
        if (domain.mark() == mark) return false;
        int before = draft.changes;
        for (int e = matrix.start(literal >> 1); e < matrix.start((literal >> 1) + 1); e++) {
            strengthen(matrix.rowIndex(e), literal);
        }
        return draft.changes > before;
    }

    private void strengthen(int at, int literal) {
        Row row = draft.row(at);
        int direction = Draft.direction(row);
        if (direction == 0 || row.length() > LONGEST_ROW) return;
        double limit = direction > 0 ? row.upper() : -row.lower();
        double slack = limit;
        int place = 0;
        for (int k = 0; k < row.length(); k++) {
            int col = row.index()[k];
            slack += Math.abs(row.value()[k]) * domain.bound(Slots.of(col, -direction * row.value()[k]));
            if (col == literal >> 1) place = k;
        }
        draft.run.spend(row.length());
        double size = Math.abs(row.value()[place]);
        if (!(slack > WORTH * Math.max(1, size))) return;
        slack = -Tolerance.coarseCeiling(-slack);
        double[] value = row.value().clone();
        value[place] += direction * Slots.sign(literal) * slack;
        // An entry that all but vanishes would be rounding error.
        if (Math.abs(value[place]) <= Tolerance.ROUNDING * size + Tolerance.FEASIBLE) return;
        draft.replace(at, Draft.oneSided(row.index(), value, direction, limit - (literal & 1) * slack));
    }

    @Override
    public void tied(int col, int binary, double atZero, double atOne) {
        double step = atOne - atZero;
        if (tied[col] || tied[binary] || Math.abs(step) > WIDEST_TIE || Math.abs(step) < 1 / WIDEST_TIE) return;
        tied[col] = true;
        draft.add(new Row(new int[] {col, binary}, new double[] {1, -step}, atZero, atZero));
    }
}
