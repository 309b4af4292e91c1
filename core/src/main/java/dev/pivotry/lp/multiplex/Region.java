package dev.pivotry.lp.multiplex;

/**
 * The admissible region: the variables' boundary vectors and bounds.
 *
 * @param tolerance how far a variable may cross a bound, per unit of its vector's length
 */
@SuppressWarnings("ArrayRecordComponent")
record Region(Boundaries vectors, double[] lower, double[] upper, double tolerance) {
    /** Stands for no variable. */
    static final int NONE = -1;

    int columns() {
        return vectors.n;
    }

    int variables() {
        return lower.length;
    }

    double length(int variable) {
        return vectors.lengths[variable];
    }

    boolean isEquation(int variable) {
        return lower[variable] == upper[variable];
    }

    /** Returns the lower bound for side 1, and the upper one for side -1. */
    double bound(int variable, int side) {
        return side > 0 ? lower[variable] : upper[variable];
    }

    /** Returns how far a variable may cross a bound. */
    double allowance(int variable) {
        return tolerance * Math.min(1, length(variable));
    }
}
