package dev.pivotry.mip.cuts;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Implications;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.mip.domain.VariableBound;
import dev.pivotry.mip.state.Workspace;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation's optimum as one round of cuts sees it. Its variables are the columns and then, for each row and cut,
 * the activity; so every row is an equation, and slots number the sides of both kinds.
 */
final class Sheet {
    final Workspace work;
    final Implications implications;
    final int columns;
    final Row[] rows;
    final double[] x;
    final boolean[] integer;

    /** By slot: the bound at the root, and for a continuous column the nearest variable bound, if that is as near. */
    final double[] bound;

    final @Nullable VariableBound[] variableBound;

    /**
     * By slot of a continuous column: the least true literal without which it rests on its bound, or -1; and how far it
     * can rise with that.
     */
    final int[] opener;

    final double[] capacity;

    Sheet(Workspace work, Implications implications) {
        this.work = work;
        this.implications = implications;
        columns = work.mip.columns;
        rows = Stream.concat(Arrays.stream(work.mip.rows), work.lp.dual.added().stream())
                .toArray(Row[]::new);
        x = Arrays.copyOf(work.lp.x, columns + rows.length);
        integer = Arrays.copyOf(work.mip.integer, x.length);
        bound = new double[2 * x.length];
        for (int slot = 0; slot < 2 * columns; slot++) bound[slot] = work.domain.rootBound(slot);
        for (int row = 0; row < rows.length; row++) measure(columns + row, rows[row]);
        variableBound = new VariableBound[2 * columns];
        opener = new int[2 * columns];
        capacity = new double[2 * columns];
        Arrays.fill(opener, -1);
        for (VariableBound candidate : implications.bounds) consider(candidate);
        work.run.spend(4L * (x.length + implications.bounds.size()));
    }

    private void measure(int variable, Row row) {
        x[variable] = row.activity(x);
        boolean whole = true;
        for (int k = 0; k < row.length() && whole; k++) {
            whole = integer[row.index()[k]] && row.value()[k] == Math.rint(row.value()[k]);
        }
        integer[variable] = whole;
        bound[2 * variable] = whole ? Math.ceil(row.lower() - Tolerance.FEASIBLE) : row.lower();
        bound[2 * variable + 1] = whole ? Math.ceil(-row.upper() - Tolerance.FEASIBLE) : -row.upper();
        work.run.spend(2L * row.length());
    }

    private void consider(VariableBound candidate) {
        int slot = candidate.slot();
        if (integer[slot >> 1] || range(slot >> 1) == 0 || range(candidate.col()) == 0) return;
        double margin = variableBound[slot] == null ? Tolerance.FEASIBLE : -Tolerance.TIE;
        if (candidate.slack(x) <= distance(slot) + margin) variableBound[slot] = candidate;
        if (!work.domain.isBinary(candidate.col())) return;
        int literal = Slots.of(candidate.col(), -candidate.slope());
        boolean shuts = candidate.constant() + Math.max(0, candidate.slope()) >= -bound[slot ^ 1];
        if (!shuts || (opener[slot ^ 1] >= 0 && Slots.truth(opener[slot ^ 1], x) <= Slots.truth(literal, x))) return;
        opener[slot ^ 1] = literal;
        capacity[slot ^ 1] = Math.abs(candidate.slope());
    }

    double range(int variable) {
        return -bound[2 * variable + 1] - bound[2 * variable];
    }

    @Nullable
    VariableBound variableBound(int slot) {
        return slot < variableBound.length ? variableBound[slot] : null;
    }

    /** Returns how far a slot's value lies above its bound, or its variable bound. */
    double distance(int slot) {
        VariableBound nearest = variableBound(slot);
        return Math.max(0, nearest == null ? Slots.value(slot, x) - bound[slot] : nearest.slack(x));
    }

    /** Returns how far a variable is from its nearer bound. */
    double freedom(int variable) {
        return Math.min(distance(2 * variable), distance(2 * variable + 1));
    }

    /** Returns the slot at whose bound a switch can hold a variable, or -1. */
    int shutSlot(int variable) {
        if (variable >= columns) return -1;
        return opener[2 * variable] >= 0 ? 2 * variable : opener[2 * variable + 1] >= 0 ? 2 * variable + 1 : -1;
    }

    /** Returns the slot of a variable's nearer bound. */
    int nearerSlot(int variable) {
        return distance(2 * variable) <= distance(2 * variable + 1) ? 2 * variable : 2 * variable + 1;
    }
}
