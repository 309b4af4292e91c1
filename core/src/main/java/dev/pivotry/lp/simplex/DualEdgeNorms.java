package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.SparseVector;
import java.util.Arrays;

/** Dual steepest-edge weights: the squared norm of each row of the basis's inverse (Forrest and Goldfarb). */
final class DualEdgeNorms {
    /** Cancellation can drive an updated weight to zero or below. */
    private static final double SMALLEST = 1e-4;

    /** A row whose weight was below this share of the true one was chosen on false merit. */
    private static final double TRUSTED_SHARE = 0.25;

    private static final int ENTRIES_PER_ROW = 200;

    private final Vertex vertex;
    private final double[] weights;

    DualEdgeNorms(Vertex vertex, double[] weights) {
        this.vertex = vertex;
        this.weights = weights;
    }

    /** Sets the weights of the logicals' basis. For another they are guesses, each put right when its row is chosen. */
    void reset() {
        Arrays.fill(weights, 1);
    }

    /** Makes the weights exact, row by row, for as long as the inverse proves sparse. */
    void measure(SparseVector rho) {
        long budget = (long) ENTRIES_PER_ROW * weights.length;
        for (int row = 0; row < weights.length && budget > 0; row++) {
            vertex.pace(row);
            vertex.lu.btranLeaving(row, rho);
            confirm(row, rho);
            budget -= rho.count;
        }
    }

    /** Makes a row's weight exact, and returns whether the old one was near enough. */
    boolean confirm(int row, SparseVector rho) {
        double old = weights[row];
        weights[row] = Math.max(SMALLEST, rho.squaredNorm());
        return !(old < TRUSTED_SHARE * weights[row]);
    }

    /** Updates for a pivot, given tau = inverse(B) rho wherever alpha is not zero. */
    void update(int pivotRow, SparseVector alpha, double[] tau) {
        double pivot = alpha.values[pivotRow];
        double entering = weights[pivotRow] / (pivot * pivot);
        double cross = -2 / pivot;
        for (int k = 0; k < alpha.count; k++) {
            int row = alpha.indices[k];
            double entry = alpha.values[row];
            double weight = weights[row] + entry * (entering * entry + cross * tau[row]);
            weights[row] = weight > SMALLEST ? weight : SMALLEST;
        }
        weights[pivotRow] = entering > SMALLEST ? entering : SMALLEST;
    }
}
