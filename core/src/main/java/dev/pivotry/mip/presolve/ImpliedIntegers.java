package dev.pivotry.mip.presolve;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.model.SparseMatrix;
import java.util.Arrays;

/**
 * A continuous column becomes integer if an equation makes it whole, or if every row and bound that it can rest on
 * does. Cuts can then round it, and the objective may come to move in steps.
 */
final class ImpliedIntegers {
    private ImpliedIntegers() {}

    static void apply(Draft draft) {
        Mip mip = draft.mip;
        int[] continuous = new int[mip.rows.length];
        for (int row = 0; row < continuous.length; row++) {
            for (int col : mip.rows[row].index()) continuous[row] += mip.integer[col] ? 0 : 1;
        }
        SparseMatrix matrix = mip.matrix();
        for (int col = 0; col < mip.columns; col++) {
            if (mip.integer[col]) continue;
            boolean always = isWhole(mip.lower[col]) && isWhole(mip.upper[col]);
            boolean forced = false;
            for (int e = matrix.start(col); e < matrix.start(col + 1) && !forced; e++) {
                Row row = mip.rows[matrix.rowIndex(e)];
                boolean whole = continuous[matrix.rowIndex(e)] == 1 && divides(matrix.value(e), row);
                always &= whole;
                forced = whole && row.isEquation();
            }
            if (!always && !forced) continue;
            draft.makeInteger(col);
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) continuous[matrix.rowIndex(e)]--;
        }
    }

    private static boolean divides(double entry, Row row) {
        return isWhole(row.lower() / entry)
                && isWhole(row.upper() / entry)
                && Arrays.stream(row.value()).allMatch(other -> isWhole(other / entry));
    }

    private static boolean isWhole(double number) {
        return number == Math.rint(number);
    }
}
