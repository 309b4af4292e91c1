package dev.pivotry.qp;

import dev.pivotry.kernel.Scans;
import dev.pivotry.lp.ScaledLp;
import dev.pivotry.lp.tableau.TableauPoint;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Run;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The function c'x + x'Qx / 2 that is minimised, in the tableau's scaling. Q is read only where a vector is not zero.
 */
final class Objective {
    /** Curvature below this share of its diagonal terms is rounding error. */
    private static final double CANCELLED = 1e-13;

    /** The error of a direction's entries, as a share of the largest; it gives even a flat direction some curvature. */
    private static final double BLUR = 1e-12;

    /** The entries between two checkpoints. */
    private static final int PACE = 1 << 20;

    final int n;
    final double[] costs;

    private final Problem problem;
    private final @Nullable Matrix hessian;
    private final double factor;
    private final double[] scales;
    private final double[] diagonal;
    private final double largestDiagonal;
    private final Scans scans;
    private final Run run;

    /** The scaled rows of a full Q that have been needed so far. */
    private final double[] @Nullable [] rows;

    private long sinceCheckpoint;

    Objective(Problem problem, TableauPoint point, Scans scans, Run run) {
        this.problem = problem;
        this.scans = scans;
        this.run = run;
        n = problem.columns();
        hessian = problem.hessian().orElse(null);
        factor = point.objectiveScale();
        scales = new double[n];
        costs = new double[n + problem.rows()];
        diagonal = new double[n];
        rows = new double[n][];
        for (int j = 0; j < n; j++) {
            scales[j] = point.unit(j);
            costs[j] = factor * problem.cost(j) * scales[j];
            diagonal[j] = hessian == null ? 0 : Math.abs(factor * hessian.get(j, j) * scales[j] * scales[j]);
        }
        largestDiagonal = Arrays.stream(diagonal).max().orElse(0);
    }

    boolean isLinear() {
        return hessian == null;
    }

    /** Sets y = Q x, and returns whether any of Q took part. */
    boolean times(double[] x, double[] y) {
        Arrays.fill(y, 0);
        boolean any = false;
        for (int j = 0; hessian != null && j < n; j++) {
            if (x[j] == 0) continue;
            int work = n;
            if (hessian instanceof SparseMatrix sparse && sparse.start(j + 1) - sparse.start(j) <= n / 4) {
                double multiple = factor * scales[j] * x[j];
                for (int k = sparse.start(j); k < sparse.start(j + 1); k++) {
                    y[sparse.rowIndex(k)] += multiple * sparse.value(k) * scales[sparse.rowIndex(k)];
                }
                work = sparse.start(j + 1) - sparse.start(j);
            } else {
                scans.addMultiple(n, x[j], row(hessian, j), 0, y, 0);
            }
            any |= work > 0;
            sinceCheckpoint += work;
            if (sinceCheckpoint > PACE) {
                sinceCheckpoint = 0;
                run.checkpoint();
            }
        }
        return any;
    }

    private double[] row(Matrix q, int j) {
        double[] row = rows[j];
        if (row != null) return row;
        row = new double[n];
        if (q instanceof SparseMatrix sparse) {
            for (int k = sparse.start(j); k < sparse.start(j + 1); k++) row[sparse.rowIndex(k)] = sparse.value(k);
        } else {
            ((DenseMatrix) q).copyRow(j, row, 0);
        }
        scans.scale(n, row, factor * scales[j], scales, row);
        rows[j] = row;
        return row;
    }

    /** Returns c + Q x. */
    double[] gradient(double[] x) {
        double[] gradient = new double[costs.length];
        times(x, gradient);
        scans.addMultiple(n, 1, costs, 0, gradient, 0);
        return gradient;
    }

    /** Returns the usual size of the gradient's terms near a point, to which tolerances on it are relative. */
    double gradientUnit(double[] x) {
        double[] sizes = new double[n];
        Arrays.setAll(sizes, j -> Math.abs(costs[j]) + diagonal[j] * Math.max(Math.abs(x[j]), costs[j] == 0 ? 1 : 0));
        return ScaledLp.typical(sizes);
    }

    /** Returns the curvature along a direction up to which it cannot be told from none. */
    double noise(double[] direction) {
        if (hessian == null) return 0;
        double terms = 0;
        for (int j = 0; j < n; j++) terms += diagonal[j] * direction[j] * direction[j];
        double blur = BLUR * direction[scans.largest(n, direction, 0)];
        return CANCELLED * terms + largestDiagonal * blur * blur;
    }

    /** Returns the user's objective. */
    double value(double[] x) {
        return problem.constant() + (scans.dot(n, gradient(x), 0, x, 0) + scans.dot(n, costs, 0, x, 0)) / 2 / factor;
    }
}
