package dev.pivotry.lp.simplex;

/**
 * The bound that some duals prove. Since [A I] z = 0, every point has c'z = d'z for any y, so the least d'z within the
 * variables' bounds is a bound on the optimum, however inexact or unfinished the pivots were.
 */
final class DualBound {
    /** A reduced cost below this share of the cost, or of 1, is rounding error. */
    private static final double NOISE = 1e-11;

    /** A reduced cost of up to this many tolerances may point to a bound that is absent or far. */
    private static final double FORGIVEN = 10;

    private static final double FAR = 1e12;

    /** An optimum's bound may lie below its objective by this share of it, or of 1, without a clean-up. */
    private static final double SLACK = 1e-7;

    double bound;

    /** The largest reduced cost of a basic variable, as a share of its cost or of 1. */
    double drift;

    private final ScaledLp lp;
    private final Tolerances tolerances;
    private double objective;

    DualBound(ScaledLp lp, Tolerances tolerances) {
        this.lp = lp;
        this.tolerances = tolerances;
    }

    /**
     * Also writes the reduced costs of all variables but those fixed at zero.
     *
     * @param position negative for a nonbasic variable
     */
    void compute(double[] duals, double[] point, int[] position, double[] reducedCosts) {
        double least = 0;
        double sum = 0;
        double worst = 0;
        for (int col = 0; col < point.length; col++) {
            double lower = lp.lower[col];
            double upper = lp.upper[col];
            if (lower == 0 && upper == 0 && point[col] == 0) continue;
            double cost = lp.cost[col];
            double reduced = cost - (col < lp.columns ? lp.matrix.dot(col, duals) : duals[col - lp.columns]);
            reducedCosts[col] = position[col] < 0 ? reduced : 0;
            if (position[col] >= 0 && Math.abs(reduced) > worst * (1 + Math.abs(cost))) {
                worst = Math.abs(reduced) / (1 + Math.abs(cost));
            }
            double best = reduced > 0 ? lower : upper;
            if (best != point[col]) {
                double noise = Math.abs(best) < FAR ? NOISE : FORGIVEN * tolerances.dual;
                if (Math.abs(reduced) <= noise * (1 + Math.abs(cost))) best = point[col];
            }
            least += reduced * best;
            sum += cost * point[col];
        }
        bound = Double.isNaN(least) ? Double.NEGATIVE_INFINITY : least;
        objective = sum;
        drift = worst;
    }

    /** Returns whether the bound is as good as the point's objective. */
    boolean isTight() {
        return objective - bound <= SLACK * (1 + Math.abs(objective));
    }
}
