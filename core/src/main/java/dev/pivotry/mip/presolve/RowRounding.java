package dev.pivotry.mip.presolve;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Multiples;
import dev.pivotry.mip.base.Tolerance;
import java.util.Arrays;

/** A row of integer columns is divided by its entries' common unit, and its sides are rounded inwards. */
final class RowRounding {
    /** The largest entry that a row of fractions may be given. */
    private static final double MOST = 1e5;

    private RowRounding() {}

    static void apply(Draft draft) {
        for (int at = 0; at < draft.mip.rows.length; at++) {
            Row row = draft.row(at);
            if (!isOfIntegers(row, draft.integer)) continue;
            Row rounded = rounded(row);
            draft.infeasible |= rounded.lower() > rounded.upper();
            if (rounded != row) draft.replace(at, rounded);
        }
    }

    /** Returns a row of integer columns in lowest terms; the same one if there is nothing to gain. */
    static Row rounded(Row row) {
        double unit = Multiples.unit(row.value(), MOST, Tolerance.ROUNDING);
        if (unit == 0) return row;
        double lower = 0 - floor(-row.lower(), unit);
        double upper = floor(row.upper(), unit);
        if (unit == 1 && lower == row.lower() && upper == row.upper()) return row;
        if (isTooLarge(lower) || isTooLarge(upper)) return row;
        double[] value =
                Arrays.stream(row.value()).map(entry -> Math.rint(entry / unit)).toArray();
        return new Row(row.index(), value, lower, upper);
    }

    static boolean isOfIntegers(Row row, boolean[] integer) {
        for (int col : row.index()) {
            if (!integer[col]) return false;
        }
        return true;
    }

    private static boolean isTooLarge(double side) {
        return Double.isFinite(side) && Math.abs(side) * Tolerance.ROUNDING > 1e-2;
    }

    private static double floor(double side, double unit) {
        return Math.floor((side + Math.min(unit, 1) * Tolerance.FEASIBLE + Tolerance.ROUNDING * Math.abs(side)) / unit);
    }
}
