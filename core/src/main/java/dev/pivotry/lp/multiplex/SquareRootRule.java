package dev.pivotry.lp.multiplex;

/**
 * Says how many candidates join the zero set in a round (section 3). A wrong guess costs two changes of the factor for
 * each candidate, so after one the rule rests, twice as long each time, and only the leading candidate joins.
 */
final class SquareRootRule {
    private static final int LONGEST_REST = 1 << 20;

    /** N of (3.1). */
    private double retained = -1;

    private int rest;
    private int nextRest = 1;

    /** Returns the number of candidates for a move that arrived with these degrees of freedom. */
    int candidates(int freedom) {
        if (rest > 0) {
            rest--;
            return 1;
        }
        // Once variables have been freed, the count starts anew (section 8).
        if (Math.round(retained) != freedom) retained = freedom;
        retained = Math.max(0, retained - Math.sqrt(retained));
        int count = freedom - (int) Math.round(retained);
        return count <= 2 ? 1 : count;
    }

    /** Hears whether an annihilating move got through and most of its candidates passed the sign test. */
    void guessed(boolean well) {
        rest = well ? 0 : nextRest;
        nextRest = well ? Math.max(1, nextRest / 2) : Math.min(LONGEST_REST, 2 * nextRest);
    }
}
