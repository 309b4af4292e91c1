package dev.pivotry.mip.presolve;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Tolerance;

/**
 * If one step of an integer column from its worst bound already makes an inequality idle, its entry shrinks to the
 * size that just does so. The integer points stay the same, and the relaxation gets tighter; this is what cuts a big M.
 */
final class CoefficientTightening {
    /** An entry must shrink by this share to be worth a change. */
    private static final double WORTH = 1e-4;

    private CoefficientTightening() {}

    static void apply(Draft draft) {
        for (int at = 0; at < draft.mip.rows.length; at++) {
            Row row = draft.row(at);
            int direction = Draft.direction(row);
            if (direction == 0) continue;
            double limit = direction > 0 ? row.upper() : -row.lower();
            double excess = most(draft, row.index(), row.value(), direction) - limit;
            if (!(excess > Tolerance.forRow(Math.abs(limit)) && excess < Double.POSITIVE_INFINITY)) continue;
            double[] value = row.value();
            for (int k = 0; k < value.length; k++) {
                if (!draft.integer[row.index()[k]] || Math.abs(value[k]) <= (1 + WORTH) * excess) continue;
                if (value == row.value()) value = value.clone();
                value[k] = Math.copySign(excess, value[k]);
            }
            if (value == row.value()) continue;
            double tighter = most(draft, row.index(), value, direction) - excess;
            draft.replace(at, Draft.oneSided(row.index(), value, direction, tighter));
        }
    }

    private static double most(Draft draft, int[] index, double[] value, int direction) {
        double sum = 0;
        for (int k = 0; k < index.length; k++) {
            double entry = direction * value[k];
            sum += entry * (entry > 0 ? draft.upper[index[k]] : draft.lower[index[k]]);
        }
        return sum;
    }
}
