package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.SparseVector;

/** Finds how far the entering variable may go, and which basic variable stops it. */
final class PrimalRatioTest {
    private final Vertex vertex;

    /** Each item is twice a row, plus 1 for its upper bound. */
    private final Breakpoints breakpoints;

    private double step;

    PrimalRatioTest(Vertex vertex) {
        this.vertex = vertex;
        breakpoints = new Breakpoints(2 * vertex.lp.rows);
    }

    /**
     * Returns the leaving row, or {@link Vertex#NONE} if the entering variable reaches its own other bound first, or
     * nothing stops it.
     *
     * @param sign 1 if the entering variable rises, -1 if it falls
     */
    int leavingRow(int col, int sign, SparseVector alpha, boolean phaseOne, double negligible) {
        breakpoints.begin(Math.abs(vertex.reducedCosts[col]) - vertex.tolerances.dual / 4, vertex.tolerances.primal);
        for (int k = 0; k < alpha.count; k++) {
            int row = alpha.indices[k];
            double change = -sign * alpha.values[row];
            double rate = Math.abs(change);
            if (rate <= negligible) continue;
            boolean rises = change > 0;
            double worsening = phaseOne ? vertex.cost[vertex.basic[row]] * change : 0;
            if (worsening < 0) offer(row, !rises, rises, rate, rate);
            if (worsening <= 0) offer(row, rises, rises, rate, Double.POSITIVE_INFINITY);
        }
        step = sign > 0 ? vertex.upper[col] - vertex.values[col] : vertex.values[col] - vertex.lower[col];
        if (!breakpoints.search() || step <= breakpoints.ratio()) return Vertex.NONE;
        step = Math.max(0, breakpoints.ratio());
        return breakpoints.item() >> 1;
    }

    private void offer(int row, boolean upper, boolean rises, double rate, double drop) {
        double gap = (upper ? vertex.basicUpper[row] : vertex.basicLower[row]) - vertex.basicValues[row];
        double slack = rises ? gap : -gap;
        if (breakpoints.isWithinReach(slack, rate) && slack < Double.POSITIVE_INFINITY) {
            breakpoints.add(2 * row + (upper ? 1 : 0), slack, rate, drop);
        }
    }

    /** Returns the length of the step, which is infinite if nothing stops it. */
    double step() {
        return step;
    }

    boolean leavesAtUpper() {
        return (breakpoints.item() & 1) != 0;
    }
}
