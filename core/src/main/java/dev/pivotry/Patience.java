package dev.pivotry;

import dev.pivotry.lp.barrier.Barrier;
import dev.pivotry.model.Problem;
import dev.pivotry.run.Outgrown;
import dev.pivotry.run.Run;
import java.util.function.LongConsumer;

/**
 * Decides when {@code auto} gives up the dual simplex method for the barrier.
 *
 * <p>The barrier's cost follows from the model's pattern, and the simplex method's from nothing that can be seen in
 * advance. So the simplex method runs until it has spent a share of what the barrier would cost in all, which bounds
 * the loss either way. Work is counted in operations, so the choice is the same on every machine.
 */
final class Patience implements LongConsumer {
    /**
     * The share of the barrier's cost that the simplex method may spend. A whole barrier solve takes about as long for
     * each operation of one of its steps as the simplex method for each entry, so the two counts compare directly.
     */
    private static final double SHARE = 0.7;

    /** Below this many entries, a few milliseconds, there is nothing to gain. */
    private static final long FIRST_REVIEW = 4_000_000;

    /** An estimate that finds the barrier too dear is wasted, so the next waits until the work has grown this much. */
    private static final int GROWTH = 3;

    private final Problem problem;
    private final Run run;
    private double nextReview = FIRST_REVIEW;
    private boolean estimated;

    Patience(Problem problem, Run run) {
        this.problem = problem;
        this.run = run;
    }

    /** Hears the entries that the simplex method has touched, and throws {@link Outgrown} when that is enough. */
    @Override
    public void accept(long entries) {
        if (entries < nextReview) return;
        if (!estimated) {
            nextReview = GROWTH * (double) entries;
            double step = Barrier.stepWork(problem, nextReview / SHARE, run);
            estimated = Double.isFinite(step);
            if (estimated) nextReview = SHARE * step;
            if (entries < nextReview) return;
        }
        throw new Outgrown("the dual simplex method has spent a good part of what the barrier should cost");
    }
}
