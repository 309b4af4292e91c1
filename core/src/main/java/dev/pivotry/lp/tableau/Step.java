package dev.pivotry.lp.tableau;

/** How one iteration ended. */
enum Step {
    /** The basis or a bound changed, or the choice must be made again. */
    MOVED,
    /** Nothing on the priced side is violated. */
    DONE,
    /** The ratio test found no limit: the primal is unbounded, or the dual is, and then no point is feasible. */
    ENDLESS,
    /** The tableau is too inexact to go on, and must be rebuilt. */
    STALE
}
