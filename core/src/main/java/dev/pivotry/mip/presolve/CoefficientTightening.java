package dev.pivotry.mip.presolve;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Tolerance;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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
            double rough = most(draft, row, row.value(), k -> true) - limit;
            if (!(rough > Tolerance.forRow(Math.abs(limit)) && rough < Double.POSITIVE_INFINITY)) continue;
            IntPredicate shrinks = k -> draft.integer[row.index()[k]] && Math.abs(row.value()[k]) > (1 + WORTH) * rough;
            if (IntStream.range(0, row.length()).noneMatch(shrinks)) continue;
            // The large terms cancel first. Their rounding error would move the side that the other columns must meet.
            double side = limit - most(draft, row, row.value(), shrinks);
            double excess = Tolerance.coarseCeiling(most(draft, row, row.value(), shrinks.negate()) - side);
            double[] value = row.value().clone();
            for (int k = 0; k < value.length; k++) {
                if (shrinks.test(k)) value[k] = Math.copySign(excess, value[k]);
            }
            draft.replace(at, Draft.oneSided(row.index(), value, direction, side + most(draft, row, value, shrinks)));
        }
    }

    /** Returns how far some of a row's entries, with these values, can take it towards its side. */
    private static double most(Draft draft, Row row, double[] value, IntPredicate among) {
        int direction = Draft.direction(row);
        double sum = 0;
        for (int k = 0; k < value.length; k++) {
            if (!among.test(k)) continue;
            double entry = direction * value[k];
            sum += entry * (entry > 0 ? draft.upper[row.index()[k]] : draft.lower[row.index()[k]]);
        }
        return sum;
    }
}
