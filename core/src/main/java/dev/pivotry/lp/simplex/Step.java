package dev.pivotry.lp.simplex;

/** How one iteration ended. */
enum Step {
    /** It moved, or it put its candidate aside. */
    CONTINUE,
    /** It doubts the numbers, and wants them computed again from new factors. */
    REBUILD,
    /** Pricing found no candidate. */
    NO_CANDIDATE,
    /** The ratio test found no end, perhaps only because of an artificial bound. */
    BLOCKED,
    /** The ratio test found no end, and a ray proves it. */
    PROVED_RAY
}
