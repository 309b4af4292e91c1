package dev.pivotry.nlp.free;

import dev.pivotry.model.smooth.Smooth;
import dev.pivotry.nlp.base.Claim;
import dev.pivotry.nlp.base.Iterate;
import dev.pivotry.nlp.base.Minimiser;
import java.util.function.Function;

/** The loop of every method that follows derivatives, and the decision of when and how it ends. */
final class Descent {

    /** The steps that may follow a small gradient, to close in on a minimum whose Hessian is singular. */
    private static final int EXTRA_STEPS = 60;

    /** A point that has grown while the run's length doubled so many times may be running off. */
    private static final int GAINING = 8;

    private static final int DWINDLING = 4;

    /** From this step on, each doubling of the run's length is a time to look ahead. */
    private static final int LONG_RUN = 64;

    private final Walk walk;
    private final Stepper stepper;
    private final Horizon horizon;
    private final double tolerance;

    /** The points at the last two steps whose numbers are powers of two, and the point before this one. */
    private double[] older;

    private double[] newer;
    private final double[] previous;
    private final double[] start;

    /** Of the points whose values rounding cannot tell from the least, that with the least residual. */
    private final double[] best;

    private double bestResidual;
    private double leastResidual;
    private double record;
    private double residual;
    private long steps;
    private long idle;
    private int extra;

    private double markValue;
    private double markFall;
    /** For how many doublings in a row the point has grown while the gains kept up, and while they dwindled. */
    private int gaining;

    private int dwindling;

    private Descent(Walk walk, Stepper stepper, double[] start) {
        this.start = start;
        this.walk = walk;
        this.stepper = stepper;
        horizon = new Horizon(walk);
        tolerance = walk.setting.tolerance();
        older = walk.x.clone();
        newer = walk.x.clone();
        previous = walk.x.clone();
        best = walk.x.clone();

        record = walk.value;
        markValue = walk.value;
        residual = walk.residual();
        bestResidual = residual;
        leastResidual = residual;
    }

    /** Returns the method that takes these steps. */
    static Minimiser by(Function<Walk, Stepper> steps) {
        return (problem, start, setting) -> {
            Walk walk = new Walk(problem, start, setting);
            setting.watcher().accept(new Iterate(walk.x, walk.value, 0, walk.residual(), Double.NaN, Double.NaN));
            setting.run().checkpoint();
            if (!Double.isFinite(walk.value + 0 * walk.largest(walk.gradient))) {
                return claim(problem, Claim.Ending.STALLED, walk.x, "the objective is undefined at the start");
            }
            try (Stepper stepper = steps.apply(walk)) {
                return new Descent(walk, stepper, start).run();
            }
        };
    }

    static Claim claim(Smooth problem, Claim.Ending ending, double[] point, String reason) {
        return new Claim(ending, point, new double[problem.rows()], reason);
    }

    private Claim diverged(String reason) {
        return claim(walk.problem, Claim.Ending.DIVERGED, walk.x, reason);
    }

    private Claim run() {
        long most = (stepper.order() == Stepper.Order.SECOND ? 20_000 : 200_000) + 100L * walk.n;
        double remaining = 0;
        while (true) {
            if (walk.hasRunOff()) return diverged(Horizon.RUNS_OFF);
            boolean flat = residual <= tolerance * walk.unit;
            boolean level = flat && walk.leverage() <= 100 * tolerance * Math.max(walk.unit, Math.abs(walk.value));
            boolean done = (level && remaining <= 100 * tolerance) || residual == 0 || (flat && extra >= EXTRA_STEPS);
            double before = walk.value;
            Horizon.View view = Horizon.View.NOTHING;
            if (flat && extra++ == 0 && !done) view = lookAhead();
            if (view == Horizon.View.NOTHING) {
                boolean spent = steps >= most || idle > stepper.patience() + (stepper.patience() > 10 ? steps / 4 : 0);
                if (done || spent || !step(level)) {
                    view = lookAhead();
                    if (view == Horizon.View.NOTHING || steps >= most) return finish(steps >= most);
                }
            }
            if (view == Horizon.View.ENDLESS) return diverged(Horizon.RUNS_OFF);
            if (view == Horizon.View.LOWER) stepper.forget();
            remaining = note(before);
            if (Long.bitCount(steps) == 1 && mark()) return diverged(Horizon.RUNS_OFF);
        }
    }

    /** Takes a step. Where the gradient is still large, a method that fails gets two fresh starts. */
    private boolean step(boolean mayRest) {
        for (int restarts = 0; !stepper.step(); restarts++) {
            if (mayRest || restarts == 2 || !stepper.forget()) return false;
        }
        return true;
    }

    private Horizon.View lookAhead() {
        Horizon.View view = horizon.look(previous, true);
        if (view == Horizon.View.NOTHING && steps > 1) view = horizon.look(older, true);
        if (view == Horizon.View.NOTHING && steps > 3) view = horizon.look(start, true);
        return view == Horizon.View.NOTHING && steps > 0 ? horizon.look(walk.x, true) : view;
    }

    /** Takes note of a step, and returns an estimate of the relative distance that is still to go. */
    private double note(double before) {
        steps++;
        double earlier = residual;
        residual = walk.residual();
        walk.setting.watcher().accept(new Iterate(walk.x, walk.value, 0, residual, walk.step, stepper.weight()));
        System.arraycopy(walk.trial, 0, previous, 0, walk.n);
        if (before - walk.value > walk.negligible()) extra = 0;
        boolean fell = walk.value < record - walk.noise();
        idle = fell || residual < 0.9 * leastResidual ? 0 : idle + 1;
        if (fell) record = walk.value;
        if (idle == 0) leastResidual = Math.min(leastResidual, residual);
        if (fell || residual < bestResidual) {
            bestResidual = residual;
            System.arraycopy(walk.x, 0, best, 0, walk.n);
        }
        if (residual > tolerance) return Double.POSITIVE_INFINITY;

        double moved = 0;
        for (int j = 0; j < walk.n; j++) {
            moved = Math.max(moved, Math.abs(walk.x[j] - previous[j]) / Math.max(1, Math.abs(walk.x[j])));
        }
        return moved * Math.min(1, residual / earlier);
    }

    /** Marks a doubling of the run's length. Returns whether the way ahead falls without end. */
    private boolean mark() {
        double fall = markValue - walk.value;
        double growth = walk.largest(walk.x) / walk.largest(newer);
        gaining = growth > 1.05 && fall >= 0.95 * markFall ? gaining + 1 : 0;
        dwindling = growth > 1.4 && fall > 0 && fall < 0.95 * markFall ? dwindling + 1 : 0;
        markFall = fall;
        markValue = walk.value;
        double[] kept = older;
        older = newer;
        newer = kept;
        System.arraycopy(walk.x, 0, newer, 0, walk.n);
        return steps >= LONG_RUN && horizon.look(older, false) == Horizon.View.ENDLESS;
    }

    /**
     * Returns whether the run is following a curved valley outwards, which no straight line shows. Either its gains
     * kept up until its steps ran out, or they dwindled to nearly nothing while the point grew and never settled.
     */
    private boolean driftsOff(boolean outOfSteps) {
        if (stepper.order() == Stepper.Order.FIRST) return false;
        if (outOfSteps && gaining >= GAINING) return true;
        return dwindling >= DWINDLING
                && steps >= 16 * LONG_RUN
                && walk.largest(walk.x) >= walk.largest(newer)
                && markValue - walk.value <= markFall
                && (outOfSteps || markFall <= 1e-4 * Math.max(walk.unit, Math.abs(walk.value)));
    }

    private Claim finish(boolean outOfSteps) {
        if (driftsOff(outOfSteps)) return diverged(Horizon.RUNS_OFF);
        if (residual <= tolerance) return claim(walk.problem, Claim.Ending.CONVERGED, walk.x, "");
        if (bestResidual <= tolerance) return claim(walk.problem, Claim.Ending.CONVERGED, best, "");

        if (horizon.isAtPole()) return diverged(Horizon.POLE);
        String reason = outOfSteps
                ? "the method was still crawling after " + steps + " steps"
                : "no step improves the objective any further";
        return claim(walk.problem, Claim.Ending.STALLED, best, reason);
    }
}
