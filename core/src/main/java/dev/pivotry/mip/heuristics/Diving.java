package dev.pivotry.mip.heuristics;

import dev.pivotry.lp.simplex.Relaxed;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.mip.state.Relaxation;
import dev.pivotry.mip.state.Workspace;

/** Rounds one fractional column, propagates and solves again, until the point is whole. A failed step is reversed. */
enum Diving {
    /** The least cost for each row that the column helps to cover; made for covering and partitioning. */
    VECTOR_LENGTH {
        @Override
        double reluctance(Workspace work, int slot) {
            double cost = Slots.sign(slot) * work.mip.cost[slot >> 1];
            if (cost < 0 || (cost == 0 && (slot & 1) == 1)) return Double.MAX_VALUE;
            return (cost + Tolerance.WHOLE) * work.lp.wayUp(slot) / (1 + work.domain.locks(slot ^ 1));
        }
    },
    /** The way that is expected to cost least beside its opposite. */
    PSEUDOCOST {
        @Override
        double reluctance(Workspace work, int slot) {
            double way = work.lp.wayUp(slot);
            double other = work.pseudocosts.gain(slot ^ 1, 1 - way);
            return Math.sqrt(way)
                    * (Tolerance.WHOLE * way + work.pseudocosts.gain(slot, way))
                    / (Tolerance.WHOLE + other);
        }
    },
    /** Towards the best solution, or without one to the nearest whole number. */
    GUIDED {
        @Override
        double reluctance(Workspace work, int slot) {
            double[] guide = work.guide();
            boolean away = guide != null && Slots.value(slot, guide) < Slots.value(slot, work.lp.x);
            return work.lp.wayUp(slot) + (away ? 1 : 0);
        }
    },
    /** Always upwards, which in most models settles more than a zero does. */
    UPWARDS {
        @Override
        double reluctance(Workspace work, int slot) {
            return work.lp.wayUp(slot) + (slot & 1);
        }
    },
    /** The way that the fewest rows mind. */
    LOCKS {
        @Override
        double reluctance(Workspace work, int slot) {
            int locks = work.domain.locks(slot);
            return locks == 0 ? Integer.MAX_VALUE : locks + work.lp.wayUp(slot);
        }
    };

    /** Returns how little this rule likes to round a slot's value up. */
    abstract double reluctance(Workspace work, int slot);

    /** Dives from the relaxation's optimum. Returns whether it found a better solution. */
    boolean dive(Workspace work, long workLimit) {
        int start = work.domain.mark();
        int before = work.best.improvements();
        boolean alive = true;
        while (alive && !work.lp.fractional.isEmpty()) alive = work.run.work() < workLimit && step(work);
        if (alive) Rounding.offer(work, work.lp.x, Feature.DIVING);
        work.domain.undo(start);
        return work.best.improvements() > before;
    }

    /** Rounds one column. Returns whether the relaxation then has an optimum below the cutoff. */
    boolean step(Workspace work) {
        Relaxation lp = work.lp;
        int best = 2 * lp.fractional.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 2 * lp.fractional.size(); k++) {
            int slot = 2 * lp.fractional.get(k >> 1) + (k & 1);
            double reluctance = reluctance(work, slot);
            if (reluctance >= least) continue;
            least = reluctance;
            best = slot;
        }
        double bound = lp.roundedUp(best);
        int mark = work.domain.mark();
        if (work.domain.impose(best, bound) && lp.solve() == Relaxed.OPTIMAL) return true;
        work.domain.undo(mark);
        return work.domain.impose(best ^ 1, 1 - bound) && lp.solve() == Relaxed.OPTIMAL;
    }
}
