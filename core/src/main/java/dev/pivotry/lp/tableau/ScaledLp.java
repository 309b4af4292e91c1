package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Scans;
import dev.pivotry.lp.MatrixRows;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.run.Run;
import java.util.Arrays;

/**
 * The problem as the tableau sees it: a scaled minimisation with bounds and a cost for each of the n + m variables. The
 * matrix is scaled as it is read, so no second copy of it exists.
 */
final class ScaledLp {
    final int m;
    final int n;
    final double[] lower;
    final double[] upper;
    final double[] costs;

    private final Problem problem;
    private final MatrixRows source;
    private final Scans scans;
    private final Equilibration scale;
    private final double costScale;

    ScaledLp(Problem problem, boolean scales, Scans scans, Run run) {
        this.problem = problem;
        this.scans = scans;
        m = problem.rows();
        n = problem.columns();
        source = new MatrixRows(problem.matrix(), run);
        scale = new Equilibration(m, n);
        if (scales) scale.fit(problem.matrix(), source, scans, run);
        lower = new double[n + m];
        upper = new double[n + m];
        costs = new double[n + m];
        scaleVectors();
        // Where the bounds are small, every variable gets a smaller unit, so that the tolerance stays small beside
        // them.
        double unit = scales ? Math.min(1, Equilibration.typical(lower, upper)) : 1;
        for (int j = 0; j < n; j++) scale.cols[j] *= unit;
        for (int i = 0; i < m; i++) scale.rows[i] /= unit;
        scaleVectors();
        costScale = scales ? 1 / Equilibration.typical(costs) : 1;
        for (int j = 0; j < n; j++) costs[j] *= costScale;
    }

    private void scaleVectors() {
        for (int j = 0; j < n; j++) {
            lower[j] = problem.columnLower(j) / scale.cols[j];
            upper[j] = problem.columnUpper(j) / scale.cols[j];
            costs[j] = problem.sense().sign() * problem.cost(j) * scale.cols[j];
        }
        for (int i = 0; i < m; i++) {
            lower[n + i] = problem.rowLower(i) * scale.rows[i];
            upper[n + i] = problem.rowUpper(i) * scale.rows[i];
        }
    }

    /** Writes row i of the scaled matrix, times a sign. */
    void row(int i, double sign, double[] into) {
        source.copy(i, into);
        scans.scale(n, into, sign * scale.rows[i], scale.cols, into);
    }

    double density() {
        return problem.matrix().nonzeros() / Math.max(1.0, (double) m * n);
    }

    boolean isFixed(int variable) {
        return lower[variable] == upper[variable];
    }

    /** Returns the status nearest to the wish that the variable's bounds allow a nonbasic one. */
    BasisStatus resting(int variable, BasisStatus wish) {
        boolean hasLower = Double.isFinite(lower[variable]);
        if (Double.isFinite(upper[variable]) && (!hasLower || (wish == BasisStatus.AT_UPPER && !isFixed(variable)))) {
            return BasisStatus.AT_UPPER;
        }
        return hasLower ? BasisStatus.AT_LOWER : BasisStatus.FREE;
    }

    /** Returns the value of a nonbasic variable; zero for a basic one. */
    double valueAt(int variable, BasisStatus status) {
        return status == BasisStatus.AT_LOWER ? lower[variable] : status == BasisStatus.AT_UPPER ? upper[variable] : 0;
    }

    /** Turns values, or a direction, over the variables into the user's columns. */
    double[] unscaleColumns(double[] values) {
        double[] result = new double[n];
        Arrays.setAll(result, j -> values[j] * scale.cols[j]);
        return result;
    }

    /** Turns reduced costs over the variables into the duals of the user's rows. */
    double[] unscaleRows(double[] reducedCosts) {
        double[] result = new double[m];
        Arrays.setAll(result, i -> reducedCosts[n + i] * scale.rows[i] / costScale);
        return result;
    }

    /** Returns the user's objective at these values. */
    double objective(double[] values) {
        return problem.constant() + problem.sense().sign() * scans.dot(n, costs, 0, values, 0) / costScale;
    }
}
