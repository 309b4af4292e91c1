package dev.pivotry.lp.simplex;

/** How a solve of a {@link WarmDual} ended. */
public enum Relaxed {
    /** The point is optimal, and the bound below the cutoff. */
    OPTIMAL,
    /** No point is feasible. */
    INFEASIBLE,
    /** The bound has passed the cutoff. */
    CUT_OFF,
    /** The objective falls for ever. */
    UNBOUNDED,
    /** The steps ran out, or rounding error stopped the method. The bound still holds. */
    UNFINISHED;

    /** Returns whether it is proved that no point is better than the cutoff. */
    public boolean isClosed() {
        return this == INFEASIBLE || this == CUT_OFF;
    }
}
