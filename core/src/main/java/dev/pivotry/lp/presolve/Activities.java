package dev.pivotry.lp.presolve;

/**
 * The least and the greatest value that the columns' bounds allow each row. They are summed afresh on demand, so no
 * error builds up. A long row that keeps changing would make that quadratic, so such sums draw on an allowance.
 */
final class Activities {
    /** Rows up to this length are summed whenever they are wanted. */
    private static final int SHORT = 32;

    /** The allowance of a round, in sweeps over the model. */
    private static final int SWEEPS = 6;

    /** What taking one term out of a sum may leave behind, as a share of the term. */
    private static final double LEFT_BEHIND = 2e-16;

    private final Lines rows;
    private final double[] lower;
    private final double[] upper;
    private final Effort effort;
    private final long modelSize;
    private final boolean[] known;

    /** By row and side: the sum of the finite terms, the sum of their sizes, and the number of infinite ones. */
    private final double[] sums;

    private final double[] sizes;
    private final int[] infinite;
    private long allowance;

    Activities(Lines rows, double[] lower, double[] upper, Effort effort, long modelSize) {
        this.rows = rows;
        this.lower = lower;
        this.upper = upper;
        this.effort = effort;
        this.modelSize = modelSize;
        known = new boolean[rows.count()];
        sums = new double[2 * rows.count()];
        sizes = new double[sums.length];
        infinite = new int[sums.length];
        renewAllowance();
    }

    void renewAllowance() {
        allowance = SWEEPS * modelSize;
    }

    void forget(int row) {
        known[row] = false;
    }

    boolean isKnown(int row) {
        return known[row];
    }

    /** Brings a row up to date if the allowance permits, and returns whether it is. The other methods need that. */
    boolean learn(int row) {
        if (known[row]) return true;
        if (rows.length[row] > SHORT) {
            if (allowance < 0) return false;
            allowance -= rows.length[row];
        }
        sum(row);
        known[row] = true;
        return true;
    }

    private void sum(int row) {
        double least = 0;
        double most = 0;
        double leastSize = 0;
        double mostSize = 0;
        int below = 0;
        int above = 0;
        for (int at = rows.start[row], end = rows.end(row); at < end; at++) {
            int col = rows.index[at];
            double entry = rows.value[at];
            double low = entry * (entry > 0 ? lower[col] : upper[col]);
            double high = entry * (entry > 0 ? upper[col] : lower[col]);
            if (low == Double.NEGATIVE_INFINITY) {
                below++;
            } else {
                least += low;
                leastSize += Math.abs(low);
            }
            if (high == Double.POSITIVE_INFINITY) {
                above++;
            } else {
                most += high;
                mostSize += Math.abs(high);
            }
        }
        sums[2 * row] = least;
        sums[2 * row + 1] = most;
        sizes[2 * row] = leastSize;
        sizes[2 * row + 1] = mostSize;
        infinite[2 * row] = below;
        infinite[2 * row + 1] = above;
        effort.add(rows.length[row]);
    }

    /** Returns how far a row can go to a side. */
    double extreme(int row, int side) {
        int slot = Side.slot(row, side);
        return infinite[slot] > 0 ? Side.open(side) : sums[slot];
    }

    /** Returns the number of columns that let a row go on for ever to a side. */
    int infiniteTerms(int row, int side) {
        return infinite[Side.slot(row, side)];
    }

    /** Returns whether the columns' bounds keep a row within a limit on one side. */
    boolean keepsWithin(int row, int side, double limit) {
        return Double.isInfinite(limit) || side * (extreme(row, side) - limit) <= Rounding.tie(size(row, side));
    }

    /** Returns the size of the finite terms of {@link #extreme}. */
    double size(int row, int side) {
        return sizes[Side.slot(row, side)];
    }

    /** Returns how far a row can go to a side without one of its columns, erring outwards by the rounding. */
    double extremeWithout(int row, int side, int col, double entry) {
        int slot = Side.slot(row, side);
        double term = entry * (Side.times(side, entry) == Side.LOWER ? lower[col] : upper[col]);
        if (Double.isInfinite(term)) return infinite[slot] > 1 ? Side.open(side) : sums[slot];
        return infinite[slot] > 0 ? Side.open(side) : sums[slot] - term + side * LEFT_BEHIND * Math.abs(term);
    }

    /**
     * Returns whether a row keeps a column within its finite bound on one side.
     *
     * @param limit the row's bound on the side that the column moves it to
     */
    boolean implies(int row, double limit, int col, double entry, int side) {
        if (Double.isInfinite(limit) || !learn(row)) return false;
        int rowSide = Side.times(side, entry);
        if (infiniteTerms(row, -rowSide) > 1) return false;
        double term = entry * (side == Side.LOWER ? lower[col] : upper[col]);
        double reach = extremeWithout(row, -rowSide, col, entry) + term;
        return rowSide * (limit - reach) <= Rounding.tie(size(row, -rowSide) + Math.abs(term));
    }
}
