package dev.pivotry.lp.presolve;

/** The two bounds of a row or a column, as the sign of the direction that each stops. */
final class Side {
    static final int LOWER = -1;
    static final int UPPER = 1;

    /** On neither bound: as a status, basic. */
    static final int NEITHER = 0;

    /** As a status, nonbasic at zero with no bound. */
    static final int FREE = 2;

    private Side() {}

    /** Returns the side that a quantity moves to when another, of which it is this multiple, moves to a side. */
    static int times(int side, double multiple) {
        return multiple > 0 ? side : -side;
    }

    /** Returns the side that a dual or a reduced cost presses against. */
    static int pressedBy(double multiplier) {
        return multiplier < 0 ? UPPER : LOWER;
    }

    /** Returns where a nonbasic variable with these bounds rests if nothing presses it. */
    static int resting(double lower, double upper) {
        return Double.isFinite(lower) ? LOWER : Double.isFinite(upper) ? UPPER : FREE;
    }

    /** Returns the value of a nonbasic variable. */
    static double value(int side, double lower, double upper) {
        return side == LOWER ? lower : side == UPPER ? upper : 0;
    }

    /** Returns the place of a row's or a column's side in an array that holds both for each. */
    static int slot(int line, int side) {
        return 2 * line + ((side + 1) >> 1);
    }

    /** Returns the absent bound of a side. */
    static double open(int side) {
        return side * Double.POSITIVE_INFINITY;
    }
}
