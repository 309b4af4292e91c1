package dev.pivotry.nlp.saddle;

import dev.pivotry.kernel.Scans;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Looks for negative curvature in a subspace, by conjugate gradients on (H + e I) z = b for a random b. They cannot
 * converge while b has a part along an eigenvector below -e, and meet a direction of negative curvature instead. If
 * they do converge, z leans towards the flattest directions.
 *
 * @param direction of length 1, or zero if the subspace is
 * @param curvature along it
 */
record Bending(double[] direction, double curvature) {
    private static final double ACCURACY = 1e-8;
    private static final int MOST_STEPS = 5000;

    static Bending of(
            UnaryOperator<double[]> hessian, Tangents tangents, int n, double allowance, Scans scans, Run run) {
        double[] residual = new SplittableRandom(1).doubles(n, -1, 1).toArray();
        tangents.project(residual);
        double[] z = new double[n];
        double square = scans.dot(n, residual, 0, residual, 0);
        double enough = ACCURACY * ACCURACY * n;
        if (square <= enough) return new Bending(z, Double.POSITIVE_INFINITY);
        double[] p = residual.clone();
        for (long step = Math.min(MOST_STEPS, 20 + 10L * n); step > 0 && square > enough; step--) {
            run.checkpoint();
            double[] product = hessian.apply(p);
            double bend = scans.dot(n, p, 0, product, 0) + allowance * scans.dot(n, p, 0, p, 0);
            if (!(bend > 0)) return along(p, hessian, tangents, scans);
            double length = square / bend;
            for (int k = 0; k < n; k++) {
                z[k] += length * p[k];
                residual[k] -= length * (product[k] + allowance * p[k]);
            }
            tangents.project(residual);
            double before = square;
            square = scans.dot(n, residual, 0, residual, 0);
            for (int k = 0; k < n; k++) p[k] = residual[k] + square / before * p[k];
        }
        return along(z, hessian, tangents, scans);
    }

    private static Bending along(double[] direction, UnaryOperator<double[]> hessian, Tangents tangents, Scans scans) {
        int n = direction.length;
        tangents.project(direction);
        double length = Math.sqrt(scans.dot(n, direction, 0, direction, 0));
        Arrays.setAll(direction, k -> direction[k] / length);
        return new Bending(direction, scans.dot(n, direction, 0, hessian.apply(direction), 0));
    }
}
