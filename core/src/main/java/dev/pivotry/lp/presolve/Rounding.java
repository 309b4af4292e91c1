package dev.pivotry.lp.presolve;

/** What presolve takes for rounding error. All but the proof's margin shrink with the data, so small units are safe. */
final class Rounding {
    /** A sum below this share of its terms has cancelled. */
    private static final double CANCELLED = 1e-12;

    /** Two quantities tie if they differ by this share of their terms, which covers data given to 12 digits. */
    private static final double TIE = 1e-11;

    /** No tie is wider than this, a hundredth of what the check allows. */
    private static final double WIDEST_TIE = 1e-9;

    /** A violation below this, ten times what the check allows, is left for the method to judge. */
    private static final double CLEAR = 1e-6;

    /** What rounding a bound to a whole number may cost a row: half of what the check allows an integer model. */
    private static final double OVERSHOOT = 5e-7;

    private Rounding() {}

    /** Rounds a bound down, unless the next whole number exceeds it by little, also when multiplied by a leverage. */
    static double floor(double bound, double leverage) {
        double above = Math.ceil(bound);
        return same(above, bound) || (above - bound) * Math.max(1, leverage) <= OVERSHOOT ? above : Math.floor(bound);
    }

    /** Returns a + b for a finite b, and exactly zero if they cancel. */
    static double sum(double a, double b) {
        double sum = a + b;
        return Math.abs(sum) <= CANCELLED * Math.abs(b) ? 0 : sum;
    }

    /** Returns whether two finite numbers are equal but for rounding. */
    static boolean same(double a, double b) {
        return sum(a, -b) == 0;
    }

    /** Returns the difference that still counts as a tie between sums whose terms have this size. */
    static double tie(double size) {
        double share = TIE * size;
        return share < WIDEST_TIE ? share : WIDEST_TIE;
    }

    /** Returns whether a violation, among terms of this size, proves infeasibility or unboundedness. */
    static boolean isClear(double violation, double size) {
        return violation > CLEAR * Math.max(1, size);
    }
}
