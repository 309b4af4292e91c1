package dev.pivotry.lp.simplex;

/**
 * The bound that a vertex's duals prove. Since [A I] z = 0, every point has c'z = d'z for any y, so the least d'z
 * within the variables' bounds is a bound on the optimum, however inexact or unfinished the pivots were.
 */
final class DualBound {
    /** A reduced cost below this share of the cost, or of 1, is rounding error. */
    private static final double NOISE = 1e-11;

    /** A reduced cost of up to this many tolerances may point to a bound that is absent or far. */
    private static final double FORGIVEN = 10;

    private static final double FAR = 1e12;

    double bound;

    /** The problem's own objective at the vertex. */
    double objective;

    /** Returns to the problem's costs, and renews the reduced costs of all variables but those fixed at zero. */
    void compute(Vertex vertex) {
        vertex.restoreCosts();
        vertex.computeDuals();
        double[] point = vertex.point();
        double least = 0;
        double sum = 0;
        for (int col = 0; col < point.length; col++) {
            double lower = vertex.lower[col];
            double upper = vertex.upper[col];
            if (lower == 0 && upper == 0 && point[col] == 0) continue;
            double cost = vertex.cost[col];
            double reduced = cost - vertex.lp.matrix.dot(col, vertex.duals);
            vertex.reducedCosts[col] = vertex.position[col] == Vertex.NONE ? reduced : 0;
            double best = reduced > 0 ? lower : upper;
            if (best != point[col]) {
                double noise = Math.abs(best) < FAR ? NOISE : FORGIVEN * vertex.tolerances.dual;
                if (Math.abs(reduced) <= noise * (1 + Math.abs(cost))) best = point[col];
            }
            least += reduced * best;
            sum += cost * point[col];
        }
        bound = Double.isNaN(least) ? Double.NEGATIVE_INFINITY : least;
        objective = sum;
    }
}
