package dev.pivotry.mip;

/** How the work on one presolved model has ended. */
enum Ending {
    /** It has not: the tree comes next. */
    OPEN,
    /** Nothing below the cutoff is left. */
    EXHAUSTED,
    /** So many columns are fixed that presolve should have another look. */
    RESTART,
    /** The relaxation is unbounded. */
    UNBOUNDED,
    /** The nodes or the work allowed are used up. */
    SPENT
}
