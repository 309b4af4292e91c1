package dev.pivotry.mip.heuristics;

import dev.pivotry.lp.simplex.Relaxed;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.mip.state.Relaxation;
import dev.pivotry.mip.state.Workspace;
import java.util.Arrays;

/** Rounds the relaxation's optimum. */
final class Rounding {
    private Rounding() {}

    /** Rounds each fractional column a way that no row minds, if all have one. Returns whether that is the new best. */
    static boolean freely(Workspace work) {
        Relaxation lp = work.lp;
        double objective = lp.bound();
        for (int k = 0; k < lp.fractional.size(); k++) {
            int slot = freeSlot(work, lp.fractional.get(k));
            if (slot < 0) return false;
            objective += work.mip.cost[slot >> 1] * Slots.sign(slot) * lp.wayUp(slot);
        }
        // Shifting may win back what rounding up has cost, but only a point that is already near is worth the try.
        if (objective >= work.cutoff.value() && work.best.nodes > 1) return false;
        double[] x = lp.x.clone();
        for (int k = 0; k < lp.fractional.size(); k++) {
            int slot = freeSlot(work, lp.fractional.get(k));
            x[slot >> 1] = Slots.sign(slot) * lp.roundedUp(slot);
        }
        return offer(work, x, Feature.ROUNDING);
    }

    private static int freeSlot(Workspace work, int col) {
        return work.domain.locks(2 * col) == 0 ? 2 * col : work.domain.locks(2 * col + 1) == 0 ? 2 * col + 1 : -1;
    }

    /** Improves a feasible point by shifting, and offers it. */
    static boolean offer(Workspace work, double[] x, Feature source) {
        double[] point = work.mip.rounded(x);
        Shifting.improve(work, point);
        return work.mip.objective(point) < work.best.worthwhile() && work.offer(point, source.label());
    }

    /**
     * Fixes the integer columns one by one, and propagates. Those in use come first, so that the rest adapt to them,
     * and each fractional one goes the way that fewer rows mind. Returns whether that gave the new best.
     */
    static boolean withPropagation(Workspace work) {
        Domain domain = work.domain;
        double[] x = work.lp.x.clone();
        int[] integers = work.mip.integers;
        int start = domain.mark();
        boolean feasible = true;
        int[] order = Order.rising(integers.length, k -> -Math.min(1, x[integers[k]] - domain.lower(integers[k])));
        for (int k = 0; k < order.length && feasible; k++) {
            int col = integers[order[k]];
            if (domain.isFixed(col)) continue;
            double lean = 0.4 * Integer.signum(domain.locks(2 * col + 1) - domain.locks(2 * col));
            double value = domain.clamp(col, Math.rint(x[col] + lean));
            int mark = domain.mark();
            if (domain.fix(col, value)) continue;
            domain.undo(mark);
            boolean up = value == domain.lower(col) || (value < x[col] && value < domain.upper(col));
            feasible = domain.fix(col, up ? value + 1 : value - 1);
        }
        boolean found = false;
        if (feasible && integers.length == x.length) {
            Arrays.setAll(x, domain::lower);
            found = offer(work, x, Feature.ROUNDING);
        } else if (feasible && work.lp.solve() == Relaxed.OPTIMAL) {
            found = offer(work, work.lp.x, Feature.ROUNDING);
        }
        domain.undo(start);
        return found;
    }
}
