package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * Dual steepest-edge weights: the squared norm of each row of the basis's inverse (Forrest and Goldfarb). Where their
 * extra solve costs too much, they are estimated as in Devex.
 */
final class DualEdgeNorms {
    /** Cancellation can drive an updated weight to zero or below. */
    private static final double SMALLEST = 1e-4;

    /** A row whose weight was below this share of the true one was chosen on false merit. */
    private static final double TRUSTED_SHARE = 0.25;

    private static final int ENTRIES_PER_ROW = 200;

    /** Devex's update takes two to four times the iterations, so tau must cost this many times the rest to go. */
    private static final double COSTLY = 8;

    /** The iterations over which work is averaged. */
    private static final int MEMORY = 32;

    /** What an iteration costs beside its solves and its pivot row, in entries. */
    private static final int STEP_WORK = 500;

    private final Vertex vertex;
    private final double[] weights;
    private boolean exact = true;
    private long estimates;
    private double tauWork;
    private double otherWork;
    private long secondSeen;
    private long otherSeen;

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

    /**
     * Returns whether the next update should be exact. It is not while the solves for tau have lately taken many times
     * the other work, except now and then to see if they still do.
     *
     * @param rowWork the work of all pivot rows so far
     */
    boolean wantsTau(long rowWork) {
        long second = vertex.lu.secondWork();
        long other = vertex.lu.work() - second + rowWork;
        if (exact) tauWork += (second - secondSeen - tauWork) / MEMORY;
        otherWork += (other - otherSeen + STEP_WORK - otherWork) / MEMORY;
        secondSeen = second;
        otherSeen = other;
        exact = tauWork <= COSTLY * otherWork || ++estimates % MEMORY == 0;
        return exact;
    }

    /** Updates for a pivot, given tau = inverse(B) rho wherever alpha is not zero, if that was wanted. */
    void update(int pivotRow, SparseVector alpha, double[] tau) {
        double pivot = alpha.values[pivotRow];
        double entering = weights[pivotRow] / (pivot * pivot);
        double cross = -2 / pivot;
        for (int k = 0; k < alpha.count; k++) {
            int row = alpha.indices[k];
            double entry = alpha.values[row];
            double weight = exact
                    ? weights[row] + entry * (entering * entry + cross * tau[row])
                    : Math.max(weights[row], entering * entry * entry);
            weights[row] = weight > SMALLEST ? weight : SMALLEST;
        }
        weights[pivotRow] = entering > SMALLEST ? entering : SMALLEST;
    }
}
