package dev.pivotry.mip.cuts;

import dev.pivotry.mip.base.Feature;

/** A sum of rows, each less its activity, so that the terms add up to zero. It gives cuts in both directions. */
final class Aggregate {
    final Terms terms;

    private final Sheet sheet;
    private final MixedRow mixed;
    private final MixedRounding rounding;

    Aggregate(Sheet sheet, CutDraft draft) {
        this.sheet = sheet;
        terms = new Terms(sheet.x.length);
        mixed = new MixedRow(sheet, draft);
        rounding = new MixedRounding(mixed);
    }

    void add(int row, double multiple) {
        terms.add(sheet.rows[row], multiple);
        terms.add(sheet.columns + row, -multiple);
        sheet.work.run.spend(3L * sheet.rows[row].length());
    }

    /** Tries mixed-integer rounding, on behalf of a family. Returns whether the pool took a cut. */
    boolean round(int sign, Feature family) {
        return mixed.load(terms, sign, false) && rounding.separate(1, family);
    }

    /** Tries to round half the sum. */
    void halve() {
        if (mixed.load(terms, 1, false)) rounding.separate(2, Feature.ZERO_HALF);
    }

    /** Tries mixed-integer rounding and the flow cover, as far as they are on. Returns whether the pool took a cut. */
    boolean roundAndCover(int sign) {
        if (!mixed.load(terms, sign, false)) return false;
        boolean rounded = sheet.work.uses(Feature.MIR) && rounding.separate(1, Feature.MIR);
        return (sheet.work.uses(Feature.FLOW_COVER) && FlowCover.separate(mixed, false)) || rounded;
    }

    /** Tries the flow cover in switches alone, which says that some arc into a set of nodes must be open. */
    boolean coverBySwitches(int sign) {
        return mixed.load(terms, sign, true) && FlowCover.separate(mixed, true);
    }
}
