package dev.pivotry.mip.state;

import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.base.Multiples;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The objective above which a node is not worth searching: just below the best, less the gap, in whole steps. */
public final class Cutoff {
    /** The usual gap is not used before this much work, so that a small model gets its exact optimum. */
    private static final long WORK_BEFORE_GAP = 30_000_000;

    private static final double USUAL_GAP = 1e-4;

    /** Keeps the final gap below the one asked for, whatever the rounding. */
    private static final double GAP_USED = 0.99;

    /** The share of a step, and of its own size, by which a bound must pass a multiple of the step to rule it out. */
    private static final double STEP_MARGIN = 1e-4;

    private static final double SIZE_MARGIN = 1e-9;
    private static final double MOST_STEPS_IN_A_COST = 1e7;

    private final Best best;
    private final double gap;
    private final double ceiling;
    private final Run run;
    private final double constant;

    /** The unit of which the objective less its constant is always a multiple, or 0. */
    private final double step;

    /** Takes a ceiling that holds from the start, or infinity. */
    public Cutoff(Mip mip, Best best, double gap, double ceiling, Run run) {
        this.best = best;
        this.gap = gap;
        this.ceiling = ceiling;
        this.run = run;
        constant = mip.constant;
        boolean inSteps = IntStream.range(0, mip.columns).allMatch(col -> mip.integer[col] || mip.cost[col] == 0);
        double[] costs = Arrays.stream(mip.cost).filter(cost -> cost != 0).toArray();
        step = inSteps ? Multiples.unit(costs, MOST_STEPS_IN_A_COST, Tolerance.ROUNDING) : 0;
    }

    /** Returns the cutoff, which is infinite while there is no solution. */
    public double value() {
        double level = Math.min(ceiling, best.worthwhile());
        if (level == Double.POSITIVE_INFINITY) return level;
        if (best.values() != null && (gap > USUAL_GAP || run.work() > WORK_BEFORE_GAP)) {
            level = Math.min(level, best.objective() - GAP_USED * gap * Math.abs(best.objective()));
        }
        if (step == 0 || Double.isInfinite(level)) {
            best.forgo(level);
            return level;
        }
        double below = constant + step * Math.floor((level - constant) / step);
        double cutoff = below + margin(below);
        best.forgo(cutoff <= level ? below + step : level);
        return Math.min(level, cutoff);
    }

    /** Returns whether the objective moves in steps. */
    public boolean hasSteps() {
        return step > 0;
    }

    /** Returns the least objective that a point can have if it is not below a bound. */
    public double roundUp(double bound) {
        if (step == 0 || Double.isInfinite(bound)) return bound;
        return Math.max(bound - margin(bound), constant + step * Math.ceil((bound - margin(bound) - constant) / step));
    }

    private double margin(double size) {
        return STEP_MARGIN * step + Math.min(step / 2, SIZE_MARGIN * Math.abs(size));
    }
}
