package dev.pivotry.mip;

import dev.pivotry.lp.simplex.Relaxed;
import dev.pivotry.mip.heuristics.Heuristics;
import dev.pivotry.mip.state.Relaxation;
import dev.pivotry.mip.state.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Solves one node: the relaxation, cuts, fixing, and the choice of a branch. */
final class NodeSolver {
    /** What the log calls a solution that is a node's own optimum. */
    static final String SOURCE = "branching";

    /** The share of the tree's work that goes to cuts. */
    private static final double CUT_SHARE = 0.08;

    /** The caller's cuts get so many rounds at a node; lazy rows at a whole point get as many as they need. */
    private static final int CALLER_ROUNDS = 10;

    /** After so many solves of one node, a side that a trial has closed is a branch, which the limits can see. */
    private static final int MOST_ROUNDS = 200;

    /** A whole optimum settles its node if the best solution is within this share of its bound. */
    private static final double SETTLED = 2e-7;

    private final Workspace work;
    private final Relaxation lp;
    private final Root root;
    private final Heuristics heuristics;
    private final Branching branching;
    private final ReducedCosts reducedCosts;
    private final long begun;
    private long cutWork;

    /** Whether the last node has a fractional optimum, at which the relaxation stands. */
    boolean fractional;

    /** The objective at that optimum. */
    double objective;

    NodeSolver(Workspace work, Root root, Heuristics heuristics, int depth) {
        this.work = work;
        this.root = root;
        this.heuristics = heuristics;
        lp = work.lp;
        branching = new Branching(work, depth);
        reducedCosts = new ReducedCosts(work);
        begun = work.run.work();
    }

    /**
     * Solves the node at which the domain stands, and returns its branch, or null if it is closed.
     *
     * @param moved the bounds that the node's branch has moved
     * @param thorough whether cuts may be added and dropped
     */
    Branching.@Nullable Choice solve(Node node, int moved, boolean thorough) {
        long steps = work.run.iterations();
        Relaxed result = lp.solve();
        branching.solved(work.run.iterations() - steps);
        learn(node, moved, result);
        if (thorough && result == Relaxed.OPTIMAL) result = cut();
        for (int rounds = 0; !result.isClosed(); result = lp.solve()) {
            fractional = result == Relaxed.OPTIMAL && !lp.fractional.isEmpty();
            if (result != Relaxed.OPTIMAL) return inDoubt(node);
            objective = lp.bound();
            node.bound = Math.max(node.bound, objective);
            if ((!fractional || rounds++ < CALLER_ROUNDS) && root.cutting.fromCaller(false)) continue;
            if (!fractional) {
                work.offer(lp.x, SOURCE);
                if (isSettled(node)) return null;
                if (root.cutting.fromCaller(false)) continue;
                return inDoubt(node);
            }
            heuristics.glance();
            if (!fix(node)) return null;
            if (!lp.isWithinDomain()) continue;
            Branching.Choice choice = branching.choose(objective);
            node.bound = Math.max(node.bound, Math.min(choice.above(), choice.below()));
            if (node.bound > work.cutoff.value()) return null;
            if (rounds > MOST_ROUNDS || (Double.isFinite(choice.above()) && Double.isFinite(choice.below()))) {
                return choice;
            }
            int left = Double.isFinite(choice.above()) ? 2 * choice.col() : 2 * choice.col() + 1;
            node.keep(left, lp.roundedUp(left));
            if (!work.domain.impose(left, lp.roundedUp(left))) return null;
            if (node.depth == 0) work.domain.commit();
        }
        return null;
    }

    private void learn(Node node, int moved, Relaxed result) {
        if (node.depth == 0) return;
        work.pseudocosts.tried(node.slot, moved, result.isClosed());
        if (result != Relaxed.OPTIMAL && result != Relaxed.CUT_OFF) return;
        work.pseudocosts.gained(node.slot, node.way, lp.bound() - node.parentObjective);
    }

    private Relaxed cut() {
        long before = work.run.work();
        boolean due = root.doCutsPay() && !lp.fractional.isEmpty() && cutWork <= CUT_SHARE * (before - begun);
        boolean changed = (due && root.cutting.round(false)) || root.cutting.age();
        Relaxed result = changed ? lp.solve() : Relaxed.OPTIMAL;
        cutWork += work.run.work() - before;
        return result;
    }

    private boolean fix(Node node) {
        double room = work.cutoff.value() - objective;
        if (room < Double.POSITIVE_INFINITY && !reducedCosts.read(room).tighten(node)) return false;
        if (node.depth == 0) work.domain.commit();
        return true;
    }

    private boolean isSettled(Node node) {
        if (node.bound > work.cutoff.value()) return true;
        return !work.cutoff.hasSteps() && work.best.worthwhile() - node.bound <= SETTLED * Math.abs(node.bound);
    }

    /** Branches although the relaxation shows no reason. Once every integer is fixed, a careful solve decides. */
    private Branching.@Nullable Choice inDoubt(Node node) {
        Branching.Choice choice = branching.chooseInDoubt(node.bound);
        if (choice != null) return choice;
        double[] x = new double[work.mip.columns];
        Arrays.setAll(x, col -> work.domain.clamp(col, lp.x[col]));
        work.offerIntegers(x, SOURCE);
        work.best.settle(node.bound);
        return null;
    }
}
