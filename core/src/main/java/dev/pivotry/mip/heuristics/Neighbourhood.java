package dev.pivotry.mip.heuristics;

import dev.pivotry.lp.simplex.Relaxed;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.mip.state.Relaxation;
import dev.pivotry.mip.state.Workspace;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Fixes most integer columns, and searches what is left as a model of its own. RINS (Danna, Rothberg and Le Pape) fixes
 * those on which the relaxation and the best solution agree. RENS (Berthold) fixes those that are whole in the
 * relaxation, and leaves the others their two nearest values. Where that fixes too few, a dive brings more. The share
 * to fix falls after a search that finished in vain, and rises after one that did not finish.
 */
final class Neighbourhood {
    private static final double LEAST_SHARE = 0.2;
    private static final double MOST_SHARE = 0.99;

    /** The free share is multiplied or divided by this. */
    private static final double ADAPTION = 1.35;

    private final Workspace work;
    private final Feature kind;
    private final SubSearch search;
    private final SplittableRandom random;
    private double share;

    Neighbourhood(Workspace work, Feature kind, SubSearch search, SplittableRandom random) {
        this.work = work;
        this.kind = kind;
        this.search = search;
        this.random = random;
        // What is left of a wide model should still be small.
        double free = 4.0 * work.mip.rows.length / Math.max(1, work.mip.integers.length);
        share = Math.min(MOST_SHARE, Math.max(0.65, 1 - free));
    }

    /** Starts from the relaxation's optimum. Returns whether it found a better solution. */
    boolean explore(long workLimit) {
        double[] guide = kind == Feature.RINS ? work.guide() : null;
        if (kind == Feature.RINS && guide == null) return false;
        Domain domain = work.domain;
        int start = domain.mark();
        int before = work.best.improvements();
        double settled = work.fixedShare();
        double aim = settled + share * (1 - settled);
        boolean alive = true;
        while (alive && !fixAgreeing(guide, aim)) {
            alive = work.run.work() < workLimit && work.lp.solve() == Relaxed.OPTIMAL;
            if (alive && work.lp.fractional.isEmpty()) {
                Rounding.offer(work, work.lp.x, kind);
                break;
            }
            for (int steps = 1 + work.lp.fractional.size() / 10;
                    steps > 0 && alive && !work.lp.fractional.isEmpty();
                    steps--) {
                int mark = domain.mark();
                alive = Diving.GUIDED.step(work);
                if (!alive) domain.undo(mark);
            }
        }
        if (guide == null && alive) keepNearestValues();
        Mip part = domain.confine(work.mip);
        boolean small = work.fixedShare() >= settled + LEAST_SHARE * (1 - settled);
        domain.undo(start);
        boolean finished = small && search.solve(part, kind, workLimit);
        boolean found = work.best.improvements() > before;
        if (!finished) {
            share = Math.min(MOST_SHARE, 1 - (1 - share) / ADAPTION);
        } else if (!found) {
            share = Math.max(LEAST_SHARE, 1 - (1 - share) * ADAPTION);
        }
        return found;
    }

    /** Fixes agreeing columns, those with large reduced costs first. Returns whether a share of all is now fixed. */
    private boolean fixAgreeing(double @Nullable [] guide, double aim) {
        Domain domain = work.domain;
        double[] x = work.lp.x;
        IntList agreeing = new IntList();
        int missing = (int) Math.ceil(aim * work.mip.integers.length);
        for (int col : work.mip.integers) {
            if (domain.isFixed(col)) {
                missing--;
            } else if (Math.abs(x[col] - (guide == null ? Math.rint(x[col]) : guide[col])) <= Tolerance.WHOLE) {
                agreeing.add(col);
            }
        }
        work.run.spend(20L * work.mip.integers.length);
        int[] order = Order.rising(
                agreeing,
                col -> -(Tolerance.WHOLE + Math.abs(work.lp.dual.reducedCost(col))) * (0.2 + random.nextDouble()));
        for (int k = 0; k < order.length && missing > 0; k++) {
            int col = order[k];
            int mark = domain.mark();
            // A column that propagation has fixed meanwhile is counted when its turn comes.
            if (domain.isFixed(col) || domain.fix(col, domain.clamp(col, Math.rint(x[col])))) missing--;
            else domain.undo(mark);
        }
        return missing <= 0 || work.fixedShare() >= aim;
    }

    private void keepNearestValues() {
        Relaxation lp = work.lp;
        for (int k = 0; k < 2 * lp.fractional.size(); k++) {
            int slot = 2 * lp.fractional.get(k >> 1) + (k & 1);
            int mark = work.domain.mark();
            if (!work.domain.impose(slot, lp.roundedUp(slot) - 1)) work.domain.undo(mark);
        }
    }
}
