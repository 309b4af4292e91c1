package dev.pivotry.mip.cuts;

import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.mip.domain.VariableBound;

/**
 * The inequality {@code sum of weight * z <= limit + s}, in which each z is an integer variable's distance from one of
 * its bounds, and s is a positive sum of continuous variables' distances from a bound or a variable bound.
 */
final class MixedRow {
    /** The integer terms: each one's slot, weight, value at the point, and largest value. */
    final int[] slot;

    final double[] weight;
    final double[] value;
    final double[] range;
    int count;
    double limit;

    /** Whether an integer term is not whole at the point. */
    boolean fractional;

    /** The value of s at the point, and the squared length of its weights. */
    double continuous;

    double continuousNorm;

    /** Where a family writes the weights of its cut. */
    final double[] cut;

    private final Sheet sheet;
    private final CutDraft draft;
    private final Terms integers;
    private final IntList flows = new IntList();
    private final double[] flowWeight;

    /** The size of the terms that went into the limit. */
    private double size;

    MixedRow(Sheet sheet, CutDraft draft) {
        this.sheet = sheet;
        this.draft = draft;
        int most = sheet.x.length;
        slot = new int[most];
        weight = new double[most];
        value = new double[most];
        range = new double[most];
        cut = new double[most];
        flowWeight = new double[most];
        integers = new Terms(most);
    }

    /** Becomes {@code sign * terms <= 0}. Returns false if a variable has no bound.
     *
     * @param fromShut whether each flow that has a switch is measured from where that shuts it, however far that is
     */
    boolean load(Terms terms, int sign, boolean fromShut) {
        integers.clear();
        flows.truncate(0);
        count = 0;
        limit = 0;
        size = 0;
        continuous = 0;
        continuousNorm = 0;
        sheet.work.run.spend(12L * terms.count + 50);
        for (int k = 0; k < terms.count; k++) {
            int variable = terms.index[k];
            double entry = sign * terms.value[variable];
            if (terms.hasCancelled(variable)) {
                neglect(variable, entry);
            } else if (sheet.range(variable) == 0) {
                subtract(entry * sheet.bound[2 * variable]);
            } else if (sheet.integer[variable]) {
                integers.add(variable, entry);
            } else if (!addContinuous(variable, entry, fromShut)) {
                return false;
            }
        }
        fractional = false;
        for (int k = 0; k < integers.count; k++) {
            int variable = integers.index[k];
            if (integers.value[variable] == 0) continue;
            int side = sheet.nearerSlot(variable);
            if (Double.isInfinite(sheet.bound[side])) return false;
            slot[count] = side;
            weight[count] = Slots.sign(side) * integers.value[variable];
            value[count] = sheet.distance(side);
            range[count] = sheet.range(variable);
            subtract(weight[count] * sheet.bound[side]);
            fractional |= Math.abs(value[count] - Math.rint(value[count])) > Tolerance.WHOLE;
            count++;
        }
        limit += Tolerance.ROUNDING * size;
        return true;
    }

    private void neglect(int variable, double entry) {
        double least = Math.abs(entry) * sheet.bound[Slots.of(variable, entry)];
        if (Double.isFinite(least)) subtract(least);
    }

    private void subtract(double term) {
        limit -= term;
        size += Math.abs(term);
    }

    private boolean addContinuous(int variable, double entry, boolean fromShut) {
        int side = fromShut ? sheet.shutSlot(variable) : -1;
        if (side < 0) side = side(variable, entry);
        double rate = Slots.sign(side) * entry;
        VariableBound follows = sheet.variableBound(side);
        if (follows == null && Double.isInfinite(sheet.bound[side])) return false;
        subtract(rate * (follows == null ? sheet.bound[side] : follows.constant()));
        if (follows != null) integers.add(follows.col(), rate * follows.slope());
        if (rate > 0) return true;
        flowWeight[flows.size()] = rate;
        flows.add(side);
        continuous -= rate * sheet.distance(side);
        continuousNorm += rate * rate;
        return true;
    }

    /** Takes the nearer bound; at a tie a variable bound, and else the one that lets the term be dropped. */
    private int side(int variable, double entry) {
        int dropped = Slots.of(variable, entry);
        double lead = sheet.distance(dropped ^ 1) - sheet.distance(dropped);
        if (Math.abs(lead) > Tolerance.FEASIBLE) return lead > 0 ? dropped : dropped ^ 1;
        return sheet.variableBound(dropped) == null && sheet.variableBound(dropped ^ 1) != null ? dropped ^ 1 : dropped;
    }

    /** Measures a term from its other bound, which is finite. */
    void flip(int k) {
        limit -= weight[k] * range[k];
        weight[k] = -weight[k];
        value[k] = range[k] - value[k];
        slot[k] ^= 1;
    }

    /** Replaces each part of s by its capacity times its switch, where the switch is worth less at this price. */
    void switchFlows(double price) {
        int kept = 0;
        for (int k = 0; k < flows.size(); k++) {
            int side = flows.get(k);
            int literal = side < sheet.opener.length && sheet.variableBound(side) == null ? sheet.opener[side] : -1;
            double amount = -flowWeight[k] * sheet.distance(side);
            if (literal < 0 || price * sheet.distance(literal) > amount) {
                flowWeight[kept] = flowWeight[k];
                flows.set(kept++, side);
                continue;
            }
            slot[count] = literal;
            weight[count] = flowWeight[k] * sheet.capacity[side];
            value[count] = sheet.distance(literal);
            range[count++] = 1;
            continuous -= amount;
        }
        flows.truncate(kept);
    }

    /** Submits {@code sum of cut * z <= side + share * s}, in the model's columns. Returns whether the pool took it. */
    boolean submit(double side, double share, Feature family) {
        draft.begin(side);
        for (int k = 0; k < count; k++) {
            if (cut[k] != 0) addDistance(slot[k], cut[k]);
        }
        for (int k = 0; k < flows.size(); k++) addDistance(flows.get(k), share * flowWeight[k]);
        return draft.submit(family);
    }

    private void addDistance(int side, double rate) {
        int variable = side >> 1;
        VariableBound follows = sheet.variableBound(side);
        if (variable < sheet.columns) draft.add(variable, Slots.sign(side) * rate);
        else draft.add(sheet.rows[variable - sheet.columns], Slots.sign(side) * rate);
        if (follows != null) draft.add(follows.col(), -rate * follows.slope());
        draft.widen(rate * (follows == null ? sheet.bound[side] : follows.constant()));
    }

    /** Counts work. */
    void spend(long entries) {
        sheet.work.run.spend(entries);
    }
}
