package dev.pivotry.mip.presolve;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.domain.Cliques;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.mip.domain.Knapsack;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Run;

/** A row that allows one of its literals grows to a maximal clique, if that makes other such rows needless. */
final class CliqueMerging {
    private static final int SWEEPS = 50;
    private static final long MOST_WORK = 10_000_000;

    private final Draft draft;
    private final Mip mip;
    private final boolean[] isPacking;

    /** The last row whose clique held each literal, counted from 1. */
    private final int[] holder;

    private CliqueMerging(Draft draft) {
        this.draft = draft;
        mip = draft.mip;
        isPacking = new boolean[mip.rows.length];
        holder = new int[2 * mip.columns];
    }

    static void apply(Draft draft) {
        new CliqueMerging(draft).merge();
    }

    private void merge() {
        IntList packings = new IntList();
        for (int row = 0; row < isPacking.length; row++) {
            isPacking[row] = isPacking(mip.rows[row]);
            if (isPacking[row]) packings.add(row);
        }
        if (packings.size() < 2) return;
        Run run = draft.run;
        Cliques cliques = new Cliques(mip.columns, Knapsack.all(new Domain(mip, run)), run);
        long limit = run.work() + Math.min(MOST_WORK, SWEEPS * mip.size());
        for (int row : Order.rising(packings, row -> -mip.rows[row].length())) {
            if (run.work() > limit) return;
            if (draft.isRemoved(row)) continue;
            run.checkpoint();
            IntList clique = new IntList();
            for (int k = 0; k < mip.rows[row].length(); k++) clique.add(literal(mip.rows[row], k));
            cliques.extend(clique, literal -> literal, limit);
            isPacking[row] = false;
            if (absorbs(row, clique) && clique.size() > mip.rows[row].length()) draft.replace(row, toRow(clique));
        }
    }

    private boolean isPacking(Row row) {
        int direction = Draft.direction(row);
        double limit = direction > 0 ? row.upper() : -row.lower();
        for (int k = 0; k < row.length(); k++) {
            if (Math.abs(row.value()[k]) != 1 || !mip.isBinary(row.index()[k])) return false;
            if (direction * row.value()[k] < 0) limit++;
        }
        return direction != 0 && limit == 1 && row.length() > 1;
    }

    private static int literal(Row row, int k) {
        return Slots.of(row.index()[k], Draft.direction(row) * row.value()[k]);
    }

    /** Removes the rows whose literals all lie in a row's clique, and returns whether there were any. */
    private boolean absorbs(int row, IntList clique) {
        for (int k = 0; k < clique.size(); k++) holder[clique.get(k)] = row + 1;
        SparseMatrix matrix = mip.matrix();
        int before = draft.changes;
        for (int k = 0; k < clique.size(); k++) {
            int col = clique.get(k) >> 1;
            draft.run.spend(matrix.start(col + 1) - matrix.start(col));
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
                int at = matrix.rowIndex(e);
                Row other = mip.rows[at];
                if (!isPacking[at] || other.index()[0] != col) continue;
                int inside = 0;
                while (inside < other.length() && holder[literal(other, inside)] == row + 1) inside++;
                if (inside < other.length()) continue;
                isPacking[at] = false;
                draft.remove(at);
            }
        }
        return draft.changes > before;
    }

    private static Row toRow(IntList clique) {
        int[] index = new int[clique.size()];
        double[] value = new double[index.length];
        double limit = 1;
        for (int k = 0; k < index.length; k++) {
            index[k] = clique.get(k) >> 1;
            value[k] = Slots.sign(clique.get(k));
            limit -= clique.get(k) & 1;
        }
        return Draft.oneSided(index, value, 1, limit);
    }
}
