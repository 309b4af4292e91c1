package dev.pivotry.lp.simplex;

/** How a run of iterations ended. */
enum Outcome {
    /** No violation is left under the working bounds and costs. */
    OPTIMAL,
    /** {@link Rays#farkas} proves that no point is feasible. */
    INFEASIBLE,
    /** {@link Rays#direction} lowers the cost for ever, if any point is feasible. */
    IMPROVING_RAY,
    /** The {@link Monitor} ended a run that was getting nowhere. */
    GAVE_UP
}
