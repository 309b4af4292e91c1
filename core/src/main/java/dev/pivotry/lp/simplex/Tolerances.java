package dev.pivotry.lp.simplex;

/** The tolerances of one solve, in the scaled problem's units. They tighten as the solve goes on. */
final class Tolerances {
    /** An entry of the pivot row or column below this size is taken for zero by a ratio test. */
    static final double NEGLIGIBLE = 1e-9;

    /** The same when nothing else is left to try: just above what the solves drop. */
    static final double NEGLIGIBLE_AT_LAST = 1e-13;

    /** How far the pivot's two computations, by row and by column, may differ before the factors are renewed. */
    static final double PIVOT_MISMATCH = 1e-7;

    /** The mismatch beyond which a pivot is rounding error, and not taken even as a last resort. */
    static final double PIVOT_NOISE = 1e-2;

    /** No tolerance goes below this, which is a few hundred rounding errors of a number near 1. */
    static final double TIGHTEST = 1e-13;

    /** A flip over a longer range would drown the other values in rounding error. */
    static final double LONGEST_FLIP = 1e10;

    private static final double LARGEST_SMALL_PIVOT = 1e-4;

    /** How far a value may cross its bound. */
    double primal;

    /** How far a reduced cost may have the wrong sign. */
    double dual;

    /** A pivot below this size is put off until nothing else is left. */
    double smallPivot = 1e-7;

    Tolerances(double tolerance) {
        primal = tolerance;
        dual = tolerance;
    }

    /** Tightens both feasibility tolerances by their factors. */
    void tighten(double primalFactor, double dualFactor) {
        primal = Math.max(TIGHTEST, primal * primalFactor);
        dual = Math.max(TIGHTEST, dual * dualFactor);
    }

    /** Grows warier of small pivots, after one has made the basis singular. */
    void avoidSmallPivots() {
        smallPivot = Math.min(LARGEST_SMALL_PIVOT, 10 * smallPivot);
    }

    /** Returns the relative difference of the pivot's two computations; infinite or NaN if one is zero. */
    static double mismatch(double byRow, double byColumn) {
        return Math.abs(byRow - byColumn) / Math.min(Math.abs(byRow), Math.abs(byColumn));
    }
}
