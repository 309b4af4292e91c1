package dev.pivotry.mip.base;

/** The tolerances of the search, in the model's own units. */
public final class Tolerance {
    /** A value this near a whole number does not call for a branch. A solution is judged only after rounding. */
    public static final double WHOLE = 1e-6;

    /** How far a row may be violated: half of what the check allows. */
    public static final double FEASIBLE = 5e-7;

    /** The share of its terms by which a sum may be off from rounding alone. */
    public static final double ROUNDING = 1e-14;

    /** Quantities near 1 that differ by less are equal. */
    public static final double TIE = 1e-9;

    private Tolerance() {}

    /** Returns whether a value is a whole number but for a tie; an infinite one counts. */
    public static boolean isWhole(double value) {
        return !(Math.abs(value - Math.rint(value)) > TIE);
    }

    /** Rounds a large number up to a multiple of 1/1024, so that adding it to a small side loses no digit of that. */
    public static double coarseCeiling(double value) {
        return Math.abs(value) < 1024 ? value : Math.ceil(value * 1024) / 1024;
    }

    /** Returns by how much a row whose terms have this size may be violated. */
    public static double forRow(double size) {
        return FEASIBLE + ROUNDING * size;
    }
}
