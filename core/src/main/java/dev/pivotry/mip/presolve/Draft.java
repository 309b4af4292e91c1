package dev.pivotry.mip.presolve;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A model that a rule is changing. */
final class Draft {
    /** The model as the rule found it. */
    final Mip mip;

    final double[] lower;
    final double[] upper;
    final boolean[] integer;
    final Run run;
    int changes;
    boolean infeasible;

    private final List<Row> rows;
    private final BitSet removed = new BitSet();
    private boolean reshaped;

    Draft(Mip mip, Run run) {
        this.mip = mip;
        this.run = run;
        lower = mip.lower.clone();
        upper = mip.upper.clone();
        integer = mip.integer.clone();
        rows = new ArrayList<>(Arrays.asList(mip.rows));
    }

    Row row(int row) {
        return rows.get(row);
    }

    boolean isRemoved(int row) {
        return removed.get(row);
    }

    void replace(int row, Row better) {
        rows.set(row, better);
        noteReshaped();
    }

    void add(Row row) {
        rows.add(row);
        noteReshaped();
    }

    void remove(int row) {
        removed.set(row);
        noteReshaped();
    }

    void makeInteger(int col) {
        integer[col] = true;
        lower[col] = Math.ceil(lower[col] - Tolerance.TIE) + 0.0;
        upper[col] = Math.floor(upper[col] + Tolerance.TIE);
        infeasible |= lower[col] > upper[col];
        noteReshaped();
    }

    private void noteReshaped() {
        reshaped = true;
        changes++;
    }

    /** Takes a domain's bounds. */
    void adopt(Domain domain) {
        for (int col = 0; col < mip.columns; col++) {
            if (domain.lower(col) != lower[col] || domain.upper(col) != upper[col]) changes++;
            lower[col] = domain.lower(col);
            upper[col] = domain.upper(col);
        }
    }

    /** Returns 1 for a row with only an upper side, -1 for one with only a lower side, and otherwise 0. */
    static int direction(Row row) {
        return (Double.isFinite(row.upper()) ? 1 : 0) - (Double.isFinite(row.lower()) ? 1 : 0);
    }

    /** Returns a row of one side with other entries, and that side at {@code direction * limit}. */
    static Row oneSided(int[] index, double[] value, int direction, double limit) {
        return direction > 0
                ? new Row(index, value, Double.NEGATIVE_INFINITY, limit)
                : new Row(index, value, -limit, Double.POSITIVE_INFINITY);
    }

    Mip finish() {
        if (changes == 0) return mip;
        if (!reshaped) return mip.within(lower, upper);
        Row[] left = IntStream.range(0, rows.size())
                .filter(row -> !removed.get(row))
                .mapToObj(rows::get)
                .toArray(Row[]::new);
        return new Mip(mip.cost, mip.constant, lower, upper, integer, left);
    }
}
