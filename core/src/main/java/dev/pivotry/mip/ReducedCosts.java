package dev.pivotry.mip;

import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.mip.state.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reduced-cost fixing. At an optimum with bound z, raising a slot with reduced cost d by t from its bound costs at
 * least z + d t, so t is at most (cutoff - z) / d. The figures of a root's optimum serve again for every better cutoff.
 */
final class ReducedCosts {
    private static final double LEAST = 1e-7;

    private final Workspace work;
    private final IntList slots = new IntList();
    private double[] costs = new double[16];
    private double[] bounds = new double[16];
    private double objective;

    ReducedCosts(Workspace work) {
        this.work = work;
    }

    /** Reads the relaxation's optimum. With a finite room, it skips the slots that cannot use that much. */
    ReducedCosts read(double room) {
        slots.truncate(0);
        objective = work.lp.bound();
        if (!work.uses(Feature.REDUCED_COST_FIXING)) return this;
        for (int col : work.mip.integers) {
            double cost = work.lp.dual.reducedCost(col);
            if (!(Math.abs(cost) * work.domain.range(col) > room) || Math.abs(cost) < LEAST) continue;
            int slot = Slots.of(col, cost);
            if (Double.isInfinite(work.domain.bound(slot))) continue;
            if (slots.size() == costs.length) {
                costs = Arrays.copyOf(costs, 2 * costs.length);
                bounds = Arrays.copyOf(bounds, costs.length);
            }
            costs[slots.size()] = Math.abs(cost);
            bounds[slots.size()] = work.domain.bound(slot);
            slots.add(slot);
        }
        work.run.spend(3L * work.mip.integers.length);
        return this;
    }

    /** Tightens the domain, and has a node keep the changes. Returns false if nothing below the cutoff is left. */
    boolean tighten(@Nullable Node keeper) {
        double room = work.cutoff.value() - objective;
        if (room < 0) return false;
        for (int k = 0; k < slots.size(); k++) {
            int other = slots.get(k) ^ 1;
            double bound = -(bounds[k] + Math.floor(room / costs[k] + Tolerance.WHOLE));
            if (bound <= work.domain.bound(other) || Math.abs(bound) > Domain.LARGEST) continue;
            if (!work.domain.raise(other, bound)) return false;
            if (keeper != null) keeper.keep(other, bound);
        }
        return work.domain.propagate();
    }
}
