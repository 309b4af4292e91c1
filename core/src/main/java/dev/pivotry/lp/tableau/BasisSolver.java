package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Scans;
import dev.pivotry.linalg.dense.Lu;
import dev.pivotry.lp.ScaledLp;

/**
 * Solves with the final basis from the problem's own data, so that no error of the tableau reaches the answer.
 *
 * <p>With S the basic columns and R the rows whose activity is nonbasic, only the square core A[R, S] needs factoring.
 * Its LU takes the tableau's storage, so the tableau must be rebuilt before another pivot.
 */
final class BasisSolver {
    /** The first solve, and one step of iterative refinement. */
    private static final int PASSES = 2;

    private final ScaledLp lp;
    private final Scans scans;
    private final int[] cols;
    private final int[] rows;
    private final int[] otherRows;
    private final Lu lu;
    private final Rows source;

    BasisSolver(Dictionary dictionary, Kernels kernels) {
        lp = dictionary.lp;
        scans = kernels.scans();
        int n = lp.n;
        cols = dictionary.select(0, n, true);
        rows = dictionary.select(n, n + lp.m, false);
        otherRows = dictionary.select(n, n + lp.m, true);
        source = dictionary.source;
        int k = cols.length;
        Block core = dictionary.tableau.overwrite(0);
        double[] gathered = new double[k];
        for (int i = 0; i < k; i++) {
            double[] row = source.get(rows[i] - n);
            for (int j = 0; j < k; j++) gathered[j] = row[cols[j]];
            kernels.write(core, i, 0, 1, k, gathered, 0, k);
        }
        lu = new Lu(kernels, k, k, core);
    }

    /** Completes a vector over the variables, given at the nonbasic ones and zero elsewhere, so that r = A x. */
    double[] completeValues(double[] values) {
        double[] residual = new double[rows.length];
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < rows.length; i++) residual[i] = values[rows[i]] - activity(rows[i], values);
            lu.solve(Layout.PLAIN, residual);
            for (int j = 0; j < cols.length; j++) values[cols[j]] += residual[j];
        }
        for (int variable : otherRows) values[variable] = activity(variable, values);
        return values;
    }

    /** Completes an endless direction, and returns it over the user's columns, without the noise that meets a bound. */
    double[] ray(double[] edge) {
        completeValues(edge);
        for (int v = 0; v < lp.n; v++) {
            if (Double.isFinite(edge[v] > 0 ? lp.upper[v] : lp.lower[v])) edge[v] = 0;
        }
        return lp.unscaleColumns(edge);
    }

    private double activity(int variable, double[] values) {
        return scans.dot(lp.n, source.get(variable - lp.n), 0, values, 0);
    }

    /** Returns the reduced costs of every variable for costs on every variable; those of the rows are the duals. */
    double[] reducedCosts(double[] costs) {
        double[] reduced = costs.clone();
        for (int variable : otherRows) shift(reduced, variable, -reduced[variable]);
        double[] correction = new double[cols.length];
        for (int pass = 0; pass < PASSES; pass++) {
            for (int j = 0; j < cols.length; j++) correction[j] = reduced[cols[j]];
            lu.solve(Layout.TRANSPOSED, correction);
            for (int i = 0; i < rows.length; i++) shift(reduced, rows[i], correction[i]);
        }
        for (int col : cols) reduced[col] = 0;
        return reduced;
    }

    /** Adds a multiple of r - A x for one row, which is zero, to the objective. */
    private void shift(double[] reduced, int variable, double multiple) {
        if (multiple == 0) return;
        scans.addMultiple(lp.n, -multiple, source.get(variable - lp.n), 0, reduced, 0);
        reduced[variable] += multiple;
    }
}
