package dev.pivotry.mip.heuristics;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.mip.state.Workspace;
import dev.pivotry.model.SparseMatrix;

/** Moves each integer column of a feasible point as far its cheaper way as the rows allow, the dearest first. */
final class Shifting {
    private Shifting() {}

    static void improve(Workspace work, double[] x) {
        Mip mip = work.mip;
        SparseMatrix matrix = mip.matrix();
        IntList movable = new IntList();
        for (int col : mip.integers) {
            if (mip.cost[col] != 0 && room(work, col, x) >= 1) movable.add(col);
        }
        double[] activity = mip.activities(x);
        work.run.spend(2 * mip.size());
        for (int col : Order.rising(movable, col -> -Math.abs(mip.cost[col]))) {
            double way = -Math.signum(mip.cost[col]);
            double steps = room(work, col, x);
            for (int e = matrix.start(col); e < matrix.start(col + 1) && steps >= 1; e++) {
                Row row = mip.rows[matrix.rowIndex(e)];
                double rate = way * matrix.value(e);
                double slack = (rate > 0 ? row.upper() : row.lower()) - activity[matrix.rowIndex(e)];
                steps = Math.min(steps, Math.floor(slack / rate + Tolerance.TIE));
            }
            if (steps < 1 || Double.isInfinite(steps)) continue;
            x[col] += way * steps;
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
                activity[matrix.rowIndex(e)] += way * steps * matrix.value(e);
            }
        }
    }

    private static double room(Workspace work, int col, double[] x) {
        int slot = Slots.of(col, work.mip.cost[col]);
        return Slots.value(slot, x) - work.domain.rootBound(slot);
    }
}
