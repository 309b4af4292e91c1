package dev.pivotry.linalg.inverse;

import dev.pivotry.kernel.Layout;
import java.util.Arrays;

/**
 * Hager's estimate of the 1-norm of an inverse, with Higham's safeguards. It climbs the convex function |inv(A) x| over
 * the corners of the unit ball, in about five solves. The value is a lower bound, and seldom under a third of the
 * truth.
 *
 * @param value the estimate; infinite if a solve overflowed
 * @param witness the longest inv(A) x that the climb met, which A nearly annihilates if the value is large
 */
@SuppressWarnings("ArrayRecordComponent")
record InverseNorm(double value, double[] witness) {
    private static final int MOST_STEPS = 4;

    static InverseNorm estimate(int n, Solver solver) {
        double[] x = new double[n];
        Arrays.fill(x, 1.0 / n);
        InverseNorm best = measure(solver, x);
        if (n <= 1) return best;
        for (int step = 0, corner = -1; step < MOST_STEPS; step++) {
            double[] gradient = new double[n];
            for (int k = 0; k < n; k++) gradient[k] = best.witness[k] < 0 ? -1 : 1;
            solver.solve(Layout.TRANSPOSED, gradient);
            int steepest = Math.max(0, corner);
            for (int k = 0; k < n; k++) {
                if (Math.abs(gradient[k]) > Math.abs(gradient[steepest])) steepest = k;
            }
            if (steepest == corner) break;
            corner = steepest;
            Arrays.fill(gradient, 0);
            gradient[corner] = 1;
            InverseNorm next = measure(solver, gradient);
            if (!(next.value > best.value)) break;
            best = next;
        }
        // Entries of alternating sign and growing size catch the matrices on which the climb stalls.
        double[] alternating = new double[n];
        for (int k = 0; k < n; k++) alternating[k] = (k % 2 == 0 ? 1 : -1) * (1 + k / (n - 1.0)) / (1.5 * n);
        InverseNorm last = measure(solver, alternating);
        return last.value > best.value ? last : best;
    }

    private static InverseNorm measure(Solver solver, double[] x) {
        solver.solve(Layout.PLAIN, x);
        double norm = Entries.sumOfSizes(x);
        return new InverseNorm(Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm, x);
    }
}
