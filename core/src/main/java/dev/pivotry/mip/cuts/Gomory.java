package dev.pivotry.mip.cuts;

import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.state.Relaxation;

/**
 * Gomory's mixed-integer cuts: the rounding of the tableau's row of a basic integer column that is fractional. The row
 * is summed afresh from its multipliers, so an inexact inverse weakens the cut and cannot make it wrong.
 */
final class Gomory {
    private static final double LEAST_FRACTION = 0.005;

    /** A multiplier below this share of the largest is rounding error. */
    private static final double NOISE = 1e-11;

    private Gomory() {}

    /** Tries at most so many rows, the shortest and most fractional first. */
    static void separate(Sheet sheet, Aggregate sum, int most, long workLimit) {
        Relaxation lp = sheet.work.lp;
        IntList basic = new IntList();
        for (int k = 0; k < lp.fractional.size(); k++) {
            int col = lp.fractional.get(k);
            if (lp.dual.isBasic(col) && Math.abs(lp.x[col] - Math.rint(lp.x[col])) > LEAST_FRACTION) basic.add(col);
        }
        int[] order = Order.rising(basic, col -> -lp.wayUp(2 * col) * lp.wayUp(2 * col + 1) / lp.dual.edgeWeight(col));
        SparseVector multipliers = new SparseVector(sheet.rows.length);
        for (int at = 0; at < Math.min(most, order.length) && sheet.work.run.work() < workLimit; at++) {
            sheet.work.run.checkpoint();
            multipliers.clear();
            lp.dual.tableauRow(order[at], multipliers);
            double largest = 0;
            for (int k = 0; k < multipliers.count; k++) {
                largest = Math.max(largest, Math.abs(multipliers.values[multipliers.indices[k]]));
            }
            sum.terms.clear();
            for (int k = 0; k < multipliers.count; k++) {
                int row = multipliers.indices[k];
                if (Math.abs(multipliers.values[row]) > NOISE * largest) sum.add(row, multipliers.values[row]);
            }
            sum.round(1, Feature.GOMORY);
            sum.round(-1, Feature.GOMORY);
        }
    }
}
