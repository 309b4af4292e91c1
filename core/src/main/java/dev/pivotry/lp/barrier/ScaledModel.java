package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Scans;
import dev.pivotry.lp.Equilibration;
import dev.pivotry.lp.MatrixRows;
import dev.pivotry.lp.simplex.Scaling;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Pace;
import dev.pivotry.run.Run;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A problem in the package's form, scaled so that typical entries, bounds and costs are near 1. */
final class ScaledModel implements AutoCloseable {
    final Problem problem;
    final Shape shape;
    final int rows;
    final int columns;
    final int variables;
    final Operator matrix;
    final @Nullable Operator hessian;

    /** The diagonal of the Hessian. */
    final double[] curvature;

    final double[] cost;
    final double[] lower;
    final double[] upper;

    /** The user's units in one scaled unit of each variable. */
    final double[] unit;

    /** The scaled objective's units in one of the user's. */
    final double costScale;

    /** The variable of each pair. The pairs of lower bounds come first. */
    final int[] owner;

    /** For each pair 1 on a lower bound and -1 on an upper one: its slack is side * (v - bound). */
    final double[] side;

    final double[] bound;

    ScaledModel(Problem problem, boolean scaled, Kernels kernels, Run run) {
        this.problem = problem;
        shape = Shape.of(problem);
        rows = problem.rows();
        columns = problem.columns();
        variables = rows + columns;
        run.checkpoint();
        Matrix a = shape == Shape.SPARSE ? problem.matrix().toSparse() : problem.matrix();
        unit = new double[variables];
        Arrays.fill(unit, 1);
        run.checkpoint();
        if (scaled) balance(a, kernels.scans(), run);
        run.checkpoint();
        lower = new double[variables];
        upper = new double[variables];
        scaleBounds(run);
        if (scaled) {
            double typical = Equilibration.typical(lower, upper);
            for (int j = 0; j < variables; j++) unit[j] *= typical;
            scaleBounds(run);
        }
        double sign = problem.sense().sign();
        Matrix q = problem.hessian().orElse(null);
        cost = new double[variables];
        curvature = new double[columns];
        for (int col = 0; col < columns; col++) {
            cost[col] = sign * problem.cost(col) * unit[col];
            if (q != null) curvature[col] = sign * q.get(col, col) * unit[col] * unit[col];
        }
        run.checkpoint();
        costScale = scaled ? 1 / Equilibration.typical(cost, curvature) : 1;
        double[] left = new double[columns];
        for (int col = 0; col < columns; col++) {
            cost[col] *= costScale;
            curvature[col] *= costScale;
            left[col] = sign * costScale * unit[col];
        }
        run.checkpoint();
        double[] rowScale = new double[rows];
        Arrays.setAll(rowScale, row -> 1 / unit[columns + row]);
        matrix = shape == Shape.SPARSE
                ? SparseOperator.of(a.toSparse(), rowScale, unit, run)
                : new DenseOperator(a, rowScale, unit, shape == Shape.DENSE_IN_ROWS, kernels, run);
        if (q == null) {
            hessian = null;
        } else if (Shape.isDense(q)) {
            hessian = new DenseOperator(q, left, unit, false, kernels, run);
        } else {
            hessian = SparseOperator.of(q.toSparse(), left, unit, run);
        }
        run.checkpoint();
        int[] owners = new int[2 * variables];
        int below = listBounded(lower, owners, 0, run);
        owner = Arrays.copyOf(owners, listBounded(upper, owners, below, run));
        side = new double[owner.length];
        bound = new double[owner.length];
        for (int k = 0; k < owner.length; k++) {
            side[k] = k < below ? 1 : -1;
            bound[k] = k < below ? lower[owner[k]] : upper[owner[k]];
        }
    }

    /** Appends the variables that have such a bound and are not fixed, and returns where they end. */
    private int listBounded(double[] bounds, int[] list, int first, Run run) {
        Runnable checkpoint = run::checkpoint;
        int end = first;
        for (int j = 0; j < variables; j++) {
            Pace.poll(j, checkpoint);
            if (Double.isFinite(bounds[j]) && !isFixed(j)) list[end++] = j;
        }
        return end;
    }

    private void balance(Matrix a, Scans scans, Run run) {
        if (shape == Shape.SPARSE && a instanceof SparseMatrix sparse) {
            Scaling scaling = new Scaling(sparse, run);
            scaling.balance();
            run.checkpoint();
            Arrays.setAll(unit, j -> j < columns ? scaling.column(j) : 1 / scaling.row(j - columns));
        } else {
            Equilibration scaling = new Equilibration(rows, columns);
            scaling.fit(a, new MatrixRows(a, run), scans, run);
            Arrays.setAll(unit, j -> j < columns ? scaling.cols[j] : 1 / scaling.rows[j - columns]);
        }
    }

    private void scaleBounds(Run run) {
        Runnable checkpoint = run::checkpoint;
        for (int j = 0; j < variables; j++) {
            Pace.poll(j, checkpoint);
            lower[j] = (j < columns ? problem.columnLower(j) : -problem.rowUpper(j - columns)) / unit[j];
            upper[j] = (j < columns ? problem.columnUpper(j) : -problem.rowLower(j - columns)) / unit[j];
        }
    }

    boolean isFixed(int variable) {
        return lower[variable] == upper[variable];
    }

    boolean isFree(int variable) {
        return Double.isInfinite(lower[variable]) && Double.isInfinite(upper[variable]);
    }

    /** Returns the value within a variable's bounds that is nearest to the given one. */
    double clamp(int variable, double value) {
        return Math.max(lower[variable], Math.min(upper[variable], value));
    }

    /** Sets the columns' part of a vector to Q x. */
    void curve(double[] x, double[] product) {
        if (hessian == null) Arrays.fill(product, 0, columns, 0);
        else hessian.times(x, product);
    }

    /** Returns the columns of a point, within their bounds and in the user's units. */
    double[] unscaleValues(double[] values) {
        double[] result = new double[columns];
        Arrays.setAll(result, col -> clamp(col, values[col]) * unit[col]);
        return result;
    }

    /** Returns the duals in the user's units, and zero for those whose sign no bound allows. */
    double[] unscaleDuals(double[] duals) {
        double[] result = new double[rows];
        for (int row = 0; row < rows; row++) {
            double limit = duals[row] > 0 ? upper[columns + row] : lower[columns + row];
            if (Double.isFinite(limit)) result[row] = duals[row] / unit[columns + row] / costScale;
        }
        return result;
    }

    /** Returns the user's objective, given the scaled one. */
    double unscaleObjective(double objective) {
        return problem.constant() + problem.sense().sign() * objective / costScale;
    }

    @Override
    public void close() {
        matrix.close();
        if (hessian != null) hessian.close();
    }
}
