package dev.pivotry.mip.heuristics;

import dev.pivotry.lp.simplex.Relaxed;
import dev.pivotry.lp.simplex.SavedBasis;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.state.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Decides which heuristic runs when. Each kind gets a share of the work, which grows with its success. */
public final class Heuristics {
    private static final double DIVING_SHARE = 0.03;
    private static final double NEIGHBOURHOOD_SHARE = 0.06;

    /** The shares are this many times as large while there is no solution, and for a kind that always succeeds. */
    private static final double EAGER = 5;

    /** The jump's work: so many sweeps over the model, within limits. */
    private static final int JUMP_SWEEPS = 300;

    private static final long MOST_JUMP_WORK = 100_000_000;

    /** One call may always take this much, and beyond it a share of the search's work so far. */
    private static final long SPARE_WORK = 40_000_000;

    private static final double SHARE_OF_ONE_CALL = 0.4;

    private final Workspace work;
    private final long begun;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Neighbourhood> neighbourhoods = new ArrayList<>();
    private final Account dives = new Account(DIVING_SHARE);
    private final Account searches = new Account(NEIGHBOURHOOD_SHARE);
    private @Nullable Neighbourhood rins;

    /** What one kind of heuristic has cost and brought. */
    private final class Account {
        final double share;
        long spent;
        int calls;
        int successes;

        Account(double share) {
            this.share = share;
        }

        boolean isDue() {
            double zeal = work.best.values() == null ? EAGER : 1 + EAGER * successes / (calls + 1.0);
            return spent <= share * zeal * (work.run.work() - begun);
        }

        boolean run(LongPredicate heuristic) {
            long before = work.run.work();
            boolean found = heuristic.test(before + SPARE_WORK + (long) (SHARE_OF_ONE_CALL * (before - begun)));
            spent += work.run.work() - before;
            calls++;
            if (found) successes++;
            return found;
        }
    }

    /** Takes the run's work at the time when this search began. */
    public Heuristics(Workspace work, SubSearch search, long begun) {
        this.work = work;
        this.begun = begun;
        if (work.uses(Feature.RENS)) neighbourhoods.add(new Neighbourhood(work, Feature.RENS, search, random));
        if (work.uses(Feature.RINS)) {
            rins = new Neighbourhood(work, Feature.RINS, search, random);
            neighbourhoods.add(rins);
        }
    }

    /** Looks for a first solution before there is a relaxation, from a rounded point. */
    public void beforeRelaxation(double[] start) {
        if (!work.uses(Feature.JUMP) || work.best.values() != null) return;
        Jump.run(work, start, random, work.run.work() + Math.min(MOST_JUMP_WORK, JUMP_SWEEPS * work.mip.size()));
    }

    /** Runs what costs next to nothing, and leaves the relaxation at its optimum. */
    public void glance() {
        if (work.uses(Feature.ROUNDING)) Rounding.freely(work);
    }

    /** Rounds and dives once at the root. The relaxation is left at its basis, to be solved again. */
    public void beforeCuts() {
        SavedBasis basis = work.lp.dual.save();
        glance();
        if (work.uses(Feature.ROUNDING)) Rounding.withPropagation(work);
        if (work.uses(Feature.DIVING) && returnTo(basis)) dive();
        work.lp.load(basis);
    }

    /** Runs the dear heuristics at the root, until enough is done. The relaxation is left at its basis. */
    public void afterCuts(BooleanSupplier enough) {
        SavedBasis basis = work.lp.dual.save();
        if (work.uses(Feature.ROUNDING)) Rounding.withPropagation(work);
        for (int k = 0; k < Diving.values().length && work.uses(Feature.DIVING); k++) {
            if ((k == 0 || work.best.values() == null) && returnTo(basis)) dive();
        }
        if (work.best.values() == null && returnTo(basis)) beforeRelaxation(work.mip.rounded(work.lp.x));
        for (Neighbourhood neighbourhood : neighbourhoods) {
            boolean again = true;
            while (again && !enough.getAsBoolean() && returnTo(basis)) {
                again = searches.run(neighbourhood::explore) && neighbourhood == rins;
            }
        }
        work.lp.load(basis);
    }

    /** Runs a heuristic from a node's optimum, if one is due. Returns whether the relaxation has left its basis. */
    public boolean atNode() {
        if (!neighbourhoods.isEmpty() && searches.isDue()) {
            boolean guided = rins != null && work.best.values() != null && searches.calls % 3 != 2;
            searches.run(neighbourhoods.get(guided ? neighbourhoods.size() - 1 : 0)::explore);
            return true;
        }
        if (!work.uses(Feature.DIVING) || !dives.isDue()) return false;
        dive();
        return true;
    }

    private void dive() {
        Diving rule = Diving.values()[dives.calls % Diving.values().length];
        dives.run(limit -> rule.dive(work, limit));
    }

    private boolean returnTo(SavedBasis basis) {
        work.lp.load(basis);
        return work.lp.solve() == Relaxed.OPTIMAL && !work.lp.fractional.isEmpty();
    }
}
