package dev.pivotry.lp;

import dev.pivotry.kernel.Scans;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.run.Run;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The problem as the tableau and multiplex see it: a scaled minimisation with bounds and a cost for each of the n + m
 * variables. The matrix is scaled as it is read, so no second copy of it exists.
 */
public final class ScaledLp {
    public final int m;
    public final int n;
    public final double[] lower;
    public final double[] upper;
    public final double[] costs;

    /** Where variables may rest between their bounds, the place of each one whose status is FREE; otherwise null. */
    private double @Nullable [] places;

    private final Problem problem;
    private final MatrixRows source;
    private final Scans scans;
    private final Equilibration scale;
    private final double costScale;

    /** Finds the scaling, if that is wanted. */
    public ScaledLp(Problem problem, boolean scales, Scans scans, Run run) {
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
    public void row(int i, double sign, double[] into) {
        source.copy(i, into);
        scans.scale(n, into, sign * scale.rows[i], scale.cols, into);
    }

    /** Lets variables whose status is FREE rest anywhere between their bounds: at their entries of this array. */
    public void restAt(double[] values) {
        places = values;
    }

    /** Returns a power of two near the geometric mean of the sizes that are not zero. */
    public static double typical(double[] sizes) {
        return Equilibration.typical(sizes);
    }

    /** Returns the user's units in one scaled unit of a variable. */
    public double unit(int variable) {
        return variable < n ? scale.cols[variable] : 1 / scale.rows[variable - n];
    }

    /** Returns the factor on the user's objective, which is negative for a maximisation. */
    public double objectiveScale() {
        return problem.sense().sign() * costScale;
    }

    /** Returns the share of the matrix that is not zero. */
    public double density() {
        return problem.matrix().nonzeros() / Math.max(1.0, (double) m * n);
    }

    /** Returns whether a variable's bounds are equal. */
    public boolean isFixed(int variable) {
        return lower[variable] == upper[variable];
    }

    /** Returns the status nearest to the wish that the variable's bounds allow a nonbasic one. */
    public BasisStatus resting(int variable, BasisStatus wish) {
        boolean atBound = wish == BasisStatus.AT_LOWER || wish == BasisStatus.AT_UPPER;
        if (places != null && !atBound && !isFixed(variable)) return BasisStatus.FREE;
        boolean hasLower = Double.isFinite(lower[variable]);
        if (Double.isFinite(upper[variable]) && (!hasLower || (wish == BasisStatus.AT_UPPER && !isFixed(variable)))) {
            return BasisStatus.AT_UPPER;
        }
        return hasLower ? BasisStatus.AT_LOWER : BasisStatus.FREE;
    }

    /** Returns the value of a nonbasic variable; zero for a basic one. */
    public double valueAt(int variable, BasisStatus status) {
        if (places != null && status == BasisStatus.FREE) return places[variable];
        return status == BasisStatus.AT_LOWER ? lower[variable] : status == BasisStatus.AT_UPPER ? upper[variable] : 0;
    }

    /** Turns values, or a direction, over the variables into the user's columns. */
    public double[] unscaleColumns(double[] values) {
        double[] result = new double[n];
        Arrays.setAll(result, j -> values[j] * scale.cols[j]);
        return result;
    }

    /** Turns reduced costs over the variables into the duals of the user's rows. */
    public double[] unscaleRows(double[] reducedCosts) {
        double[] result = new double[m];
        Arrays.setAll(result, i -> reducedCosts[n + i] * scale.rows[i] / costScale);
        return result;
    }

    /** Undoes {@link #unscaleColumns}. */
    public double[] scaleColumns(double[] values) {
        double[] result = new double[n];
        Arrays.setAll(result, j -> values[j] / scale.cols[j]);
        return result;
    }

    /** Turns the duals of the user's rows into those of the scaled ones. */
    public double[] scaleRows(double[] duals) {
        double[] result = new double[m];
        Arrays.setAll(result, i -> duals[i] / scale.rows[i] * costScale);
        return result;
    }

    /** Returns the typical size of a cost that is not zero. */
    public double typicalCost() {
        return Equilibration.typical(costs);
    }

    /** Returns the user's objective at these values. */
    public double objective(double[] values) {
        return problem.constant() + problem.sense().sign() * scans.dot(n, costs, 0, values, 0) / costScale;
    }
}
