package dev.pivotry.mip.cuts;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.Multiples;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.mip.state.Workspace;
import java.util.Arrays;

/** The inequality {@code terms <= limit} on its way to the pool: it is made safe, tightened, scaled and measured. */
final class CutDraft {
    /** An entry below this share of the largest is replaced by its bound. */
    private static final double SMALL = 1e-6;

    /** The share of its terms by which a side is relaxed, for the rounding error of the whole derivation. */
    private static final double SAFETY = 1e-12;

    /** The least distance from the point to a cut. */
    static final double LEAST_DEPTH = 1e-5;

    /** A longer cut than this, plus a share of the columns, slows every pivot more than it helps. */
    private static final int SHORT = 100;

    private static final double SHARE_OF_COLUMNS = 0.15;

    /** The largest whole entry that a cut is scaled to, and how far off such an entry may have been. */
    private static final double LARGEST_WHOLE = 1000;

    private static final double NEARLY_WHOLE = 1e-9;

    private final Workspace work;
    private final Domain domain;
    private final Pool pool;
    private final Terms terms;
    private final int[] kept;
    private int count;
    private double limit;
    private double size;

    CutDraft(Workspace work, Pool pool) {
        this.work = work;
        this.pool = pool;
        domain = work.domain;
        terms = new Terms(work.mip.columns);
        kept = new int[work.mip.columns];
    }

    void begin(double side) {
        terms.clear();
        limit = side;
        size = Math.abs(side);
    }

    void add(int col, double entry) {
        terms.add(col, entry);
    }

    void add(Row row, double multiple) {
        terms.add(row, multiple);
        work.run.spend(3L * row.length());
    }

    /** Adds a multiple of a literal, which is 1 when true. */
    void addLiteral(int literal, double entry) {
        add(literal >> 1, Slots.sign(literal) * entry);
        if ((literal & 1) == 1) widen(-entry);
    }

    /** Adds to the limit. */
    void widen(double term) {
        limit += term;
        size += Math.abs(term);
    }

    /** Returns whether the cut is deep and sound enough, and new to the pool. */
    boolean submit(Feature family) {
        work.run.spend(12L * terms.count + 100);
        if (!dropSmallEntries() || count == 0) return false;
        boolean combinatorial = family == Feature.CLIQUE || family == Feature.LIFTED_COVER;
        if (!combinatorial && count > SHORT + SHARE_OF_COLUMNS * kept.length) return false;
        int[] index = Arrays.copyOf(kept, count);
        Arrays.sort(index);
        double[] value = new double[count];
        for (int k = 0; k < count; k++) value[k] = terms.value[index[k]];
        limit += SAFETY * size;
        tighten(index, value);
        if (!makeWhole(index, value)) normalise(value);
        Row cut = new Row(index, value, Double.NEGATIVE_INFINITY, limit);
        double violation = cut.activity(work.lp.x) - limit;
        return violation > LEAST_DEPTH * cut.norm() && pool.add(cut, family);
    }

    private double least(int col, double entry) {
        return Math.abs(entry) * domain.rootBound(Slots.of(col, entry));
    }

    private boolean dropSmallEntries() {
        double largest = 0;
        for (int k = 0; k < terms.count; k++) {
            if (!domain.isFixedAtRoot(terms.index[k])) {
                largest = Math.max(largest, Math.abs(terms.value[terms.index[k]]));
            }
        }
        count = 0;
        for (int k = 0; k < terms.count; k++) {
            int col = terms.index[k];
            double entry = terms.value[col];
            if (entry == 0) continue;
            if (Math.abs(entry) > SMALL * largest && !terms.hasCancelled(col) && !domain.isFixedAtRoot(col)) {
                kept[count++] = col;
            } else if (Double.isFinite(least(col, entry))) {
                widen(-least(col, entry));
            } else if (!terms.hasCancelled(col)) {
                return false;
            }
        }
        return Double.isFinite(limit) && Double.isFinite(largest);
    }

    /** Shrinks each integer column's entry to the amount by which the cut can be violated at all. */
    private void tighten(int[] index, double[] value) {
        double excess = -limit;
        for (int k = 0; k < count; k++) excess -= least(index[k], -value[k]);
        if (!(excess > Tolerance.FEASIBLE)) return;
        for (int k = 0; k < count; k++) {
            if (!work.mip.integer[index[k]] || Math.abs(value[k]) <= excess * (1 + SMALL)) continue;
            limit += least(index[k], Math.copySign(Math.abs(value[k]) - excess, -value[k]));
            value[k] = Math.copySign(excess, value[k]);
        }
    }

    /** Scales a cut of integer columns to small whole entries, if it has such, and rounds its limit down. */
    private boolean makeWhole(int[] index, double[] value) {
        for (int col : index) {
            if (!work.mip.integer[col]) return false;
        }
        double unit = Multiples.unit(value, LARGEST_WHOLE, NEARLY_WHOLE);
        if (unit == 0) return false;
        double side = limit / unit;
        for (int k = 0; k < count; k++) {
            double change = Math.rint(value[k] / unit) - value[k] / unit;
            double most = change == 0 ? 0 : -least(index[k], -change);
            if (Double.isFinite(most)) side += most;
        }
        for (int k = 0; k < count; k++) value[k] = Math.rint(value[k] / unit);
        limit = Math.floor(side + Tolerance.WHOLE + NEARLY_WHOLE * Math.abs(side));
        return true;
    }

    private void normalise(double[] value) {
        double largest = 0;
        for (double entry : value) largest = Math.max(largest, Math.abs(entry));
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        for (int k = 0; k < count; k++) value[k] *= scale;
        limit *= scale;
    }
}
