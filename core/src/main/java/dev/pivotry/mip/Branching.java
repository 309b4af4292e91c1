package dev.pivotry.mip;

import dev.pivotry.lp.simplex.Relaxed;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.mip.state.Pseudocosts;
import dev.pivotry.mip.state.Relaxation;
import dev.pivotry.mip.state.Workspace;
import dev.pivotry.model.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Reliability branching (Achterberg, Koch and Martin). Columns are ranked by their pseudocosts, and one with few
 * observations has both its children tried for some pivots. The trials may take a share of the tree's work.
 */
final class Branching {
    /** The observations of each side after which pseudocosts are trusted. */
    private static final int RELIABLE = 6;

    /** The trials at a node end after so many columns in a row have failed to beat the best, or so many in all. */
    private static final int LOOKAHEAD = 8;

    private static final int MOST_TRIED = 100;
    private static final int LEAST_STEPS = 20;
    private static final int MOST_STEPS = 500;

    /** The trials' share of the tree's work, and what they may take beyond it. */
    private static final double SHARE = 0.4;

    private static final long SPARE_WORK = 60_000_000;

    /** A column and its value, and the bounds that trials have proved for the child above and the one below. */
    record Choice(int col, double value, double above, double below) {}

    private final Workspace work;
    private final Relaxation lp;
    private final Pseudocosts pseudocosts;
    private final long begun;
    private final long spare;
    private final double[] point;
    private long spent;
    private double usualSteps = LEAST_STEPS;

    Branching(Workspace work, int depth) {
        this.work = work;
        lp = work.lp;
        pseudocosts = work.pseudocosts;
        begun = work.run.work();
        spare = SPARE_WORK >> 4 * depth;
        point = new double[work.mip.columns];
    }

    /** Hears how many pivots a node took. */
    void solved(long steps) {
        usualSteps += (steps - usualSteps) / 32;
    }

    /** Chooses among the fractional columns. A child whose bound is infinite is closed. */
    Choice choose(double objective) {
        IntList candidates = lp.fractional;
        double[] scores = new double[candidates.size()];
        int reliable = reliable();
        int best = -1;
        boolean doubtful = false;
        for (int k = 0; k < scores.length; k++) {
            int col = candidates.get(k);
            scores[k] = pseudocosts.score(col, expected(2 * col), expected(2 * col + 1));
            if (pseudocosts.observations(col) < reliable) {
                doubtful = true;
            } else if (best < 0 || scores[k] > scores[best]) {
                best = k;
            }
        }
        work.run.spend(30L * scores.length);
        int col = candidates.get(Math.max(0, best));
        Choice trusted = new Choice(col, lp.x[col], objective, objective);
        if (!doubtful) return trusted;
        long before = work.run.work();
        Choice choice = tryDoubtful(trusted, best < 0 ? -1 : scores[best], scores, reliable, objective);
        spent += work.run.work() - before;
        return choice;
    }

    private double expected(int slot) {
        return pseudocosts.gain(slot, lp.wayUp(slot));
    }

    /** Trust comes sooner as the trials use up their share. */
    private int reliable() {
        if (!work.uses(Feature.STRONG_BRANCHING)) return 0;
        double used = spent / (spare + SHARE * (work.run.work() - begun));
        return used > 1.5 ? 0 : (int) Math.max(1, Math.min(RELIABLE, 2 * RELIABLE * (1 - used)));
    }

    private Choice tryDoubtful(Choice trusted, double trustedScore, double[] scores, int reliable, double objective) {
        Choice best = trusted;
        double bestScore = trustedScore;
        int tried = 0;
        int failures = 0;
        for (int k : Order.rising(scores.length, at -> -scores[at])) {
            int col = lp.fractional.get(k);
            if (failures >= LOOKAHEAD || tried == MOST_TRIED) break;
            failures++;
            if (pseudocosts.observations(col) >= reliable) continue;
            if (tried++ == 0) lp.dual.setBookmark();
            double above = trial(2 * col, objective);
            double below = Double.isInfinite(above) ? objective : trial(2 * col + 1, objective);
            Choice choice = new Choice(col, lp.x[col], above, below);
            if (Double.isInfinite(above) || Double.isInfinite(below)) return choice;
            double score = pseudocosts.score(col, above - objective, below - objective);
            if (score <= bestScore) continue;
            best = choice;
            bestScore = score;
            failures = 0;
        }
        return best;
    }

    /** Returns a bound for the child in which a slot is rounded up. */
    private double trial(int slot, double objective) {
        Domain domain = work.domain;
        int mark = domain.mark();
        boolean possible = domain.impose(slot, lp.roundedUp(slot));
        int steps = (int) Math.min(MOST_STEPS, LEAST_STEPS + 2 * usualSteps);
        Relaxed result = possible ? lp.trial(steps) : Relaxed.INFEASIBLE;
        pseudocosts.tried(slot, domain.mark() - mark, result.isClosed());
        double bound = result == Relaxed.INFEASIBLE ? Double.POSITIVE_INFINITY : Math.max(objective, lp.bound());
        pseudocosts.gained(slot, lp.wayUp(slot), Math.min(bound, work.cutoff.value()) - objective);
        if (result == Relaxed.OPTIMAL) offerIfWhole();
        domain.undo(mark);
        if (possible) lp.returnToBookmark();
        return result.isClosed() ? Double.POSITIVE_INFINITY : bound;
    }

    private void offerIfWhole() {
        lp.dual.values(point);
        for (int col : work.mip.integers) {
            if (Math.abs(point[col] - Math.rint(point[col])) > Tolerance.WHOLE) return;
        }
        work.offer(point, NodeSolver.SOURCE);
    }

    /**
     * Chooses at a node whose optimum is not to be trusted: a value such as 1e-9 passes for whole, and yet opens a big
     * M. Takes the free column whose rounding moves a row most. Returns null if every integer column is fixed.
     */
    @Nullable
    Choice chooseInDoubt(double objective) {
        Domain domain = work.domain;
        SparseMatrix matrix = work.mip.matrix();
        int best = -1;
        double most = -1;
        for (int col : work.mip.integers) {
            if (domain.isFixed(col)) continue;
            double largest = Math.abs(work.mip.cost[col]);
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
                largest = Math.max(largest, Math.abs(matrix.value(e)));
            }
            double effect = largest * (Tolerance.ROUNDING + Math.abs(lp.x[col] - Math.rint(lp.x[col])));
            if (effect <= most) continue;
            most = effect;
            best = col;
        }
        if (best < 0) return null;
        double floor = Math.max(domain.lower(best), Math.min(domain.upper(best) - 1, Math.floor(lp.x[best])));
        return new Choice(best, floor + 0.5, objective, objective);
    }
}
