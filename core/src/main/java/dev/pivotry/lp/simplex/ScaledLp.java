package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.lp.Row;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Pace;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.List;

/** A problem in the package's form, scaled, with the way back to the user's units. */
final class ScaledLp {
    /** The geometric mean of the costs' sizes is scaled to lie between 1 and 2 to this power. */
    private static final int COST_DIGITS = 6;

    /** The geometric mean of the bounds' sizes is scaled to at least 2 to minus this power. */
    private static final int SMALL_BOUND_DIGITS = 2;

    final int rows;
    final int columns;

    /** The columns and the logicals. */
    final int variables;

    /** [A I]. */
    final Columns matrix;

    final double[] cost;
    final double[] lower;
    final double[] upper;
    final double costScale;

    final double[] rowScale;
    final double[] columnScale;

    private final Problem problem;

    ScaledLp(Problem problem, boolean scaled, Run run) {
        this.problem = problem;
        rows = problem.rows();
        columns = problem.columns();
        variables = rows + columns;
        run.checkpoint();
        SparseMatrix original = problem.matrix().toSparse();
        Scaling scaling = new Scaling(original, run);
        if (scaled) scaling.balanceForPivoting();
        cost = new double[variables];
        lower = new double[variables];
        upper = new double[variables];
        rowScale = new double[rows];
        columnScale = new double[columns];
        for (int row = 0; row < rows; row++) {
            rowScale[row] = scaling.row(row);
            lower[columns + row] = -problem.rowUpper(row) * rowScale[row];
            upper[columns + row] = -problem.rowLower(row) * rowScale[row];
        }
        for (int col = 0; col < columns; col++) {
            columnScale[col] = scaling.column(col);
            lower[col] = problem.columnLower(col) / columnScale[col];
            upper[col] = problem.columnUpper(col) / columnScale[col];
            cost[col] = problem.sense().sign() * problem.cost(col) * columnScale[col];
        }
        if (scaled) enlargeValues();
        double typicalCost = meanLog(cost);
        costScale = scaled ? Scaling.power(typicalCost < 0 ? -typicalCost : Math.min(0, COST_DIGITS - typicalCost)) : 1;
        for (int col = 0; col < columns; col++) cost[col] *= costScale;
        matrix = withLogicals(original, run);
    }

    /** Adds rows to a scaled problem. Each gets about the length 1, and the columns keep their units. */
    ScaledLp(ScaledLp base, List<Row> added) {
        problem = base.problem;
        rows = base.rows + added.size();
        columns = base.columns;
        variables = rows + columns;
        costScale = base.costScale;
        columnScale = base.columnScale;
        rowScale = Arrays.copyOf(base.rowScale, rows);
        cost = Arrays.copyOf(base.cost, variables);
        lower = Arrays.copyOf(base.lower, variables);
        upper = Arrays.copyOf(base.upper, variables);
        for (int at = base.rows; at < rows; at++) {
            Row row = added.get(at - base.rows);
            double squares = 0;
            for (int k = 0; k < row.length(); k++) {
                double entry = row.value()[k] * columnScale[row.index()[k]];
                squares += entry * entry;
            }
            rowScale[at] = squares > 0 ? Scaling.power(-Scaling.log2(squares) / 2) : 1;
            lower[columns + at] = -row.upper() * rowScale[at];
            upper[columns + at] = -row.lower() * rowScale[at];
        }
        matrix = withRows(base.matrix, added);
    }

    private Columns withRows(Columns base, List<Row> added) {
        int[] start = new int[variables + 1];
        for (Row row : added) {
            for (int col : row.index()) start[col + 1]++;
        }
        for (int col = 0; col < variables; col++) start[col + 1] += start[col] + (col < columns ? base.length(col) : 1);
        int[] index = new int[start[variables]];
        double[] value = new double[index.length];
        int[] next = new int[columns];
        for (int col = 0; col < columns; col++) {
            System.arraycopy(base.index(), base.start()[col], index, start[col], base.length(col));
            System.arraycopy(base.value(), base.start()[col], value, start[col], base.length(col));
            next[col] = start[col] + base.length(col);
        }
        for (int at = 0; at < rows; at++) {
            index[start[columns + at]] = at;
            value[start[columns + at]] = 1;
            if (at < base.rows()) continue;
            Row row = added.get(at - base.rows());
            for (int k = 0; k < row.length(); k++) {
                int col = row.index()[k];
                index[next[col]] = at;
                value[next[col]++] = row.value()[k] * rowScale[at] * columnScale[col];
            }
        }
        return new Columns(rows, start, index, value);
    }

    /** Returns the problem with its added rows and its bounds as they stand, in the user's units, to be minimised. */
    Problem unscaled() {
        double[] entries = new double[matrix.start()[columns]];
        double[] costs = new double[columns];
        for (int col = 0; col < columns; col++) {
            costs[col] = cost[col] / (costScale * columnScale[col]);
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                entries[e] = matrix.value()[e] / (rowScale[matrix.index()[e]] * columnScale[col]);
            }
        }
        int[] starts = Arrays.copyOf(matrix.start(), columns + 1);
        return Problem.builder(SparseMatrix.ofColumns(rows, columns, starts, matrix.index(), entries))
                .minimize(costs)
                .columnBounds(unscaleValues(lower), unscaleValues(upper))
                .rowBounds(activities(upper), activities(lower))
                .build();
    }

    private double[] activities(double[] point) {
        double[] result = new double[rows];
        for (int row = 0; row < rows; row++) result[row] = -point[columns + row] / rowScale[row];
        return result;
    }

    /** Where the bounds are small, changes every variable's unit, so that the tolerance stays small beside them. */
    private void enlargeValues() {
        double factor = Scaling.power(Math.max(0, -meanLog(lower, upper) - SMALL_BOUND_DIGITS));
        for (int col = 0; col < variables; col++) {
            lower[col] *= factor;
            upper[col] *= factor;
            cost[col] /= factor;
            if (col < columns) columnScale[col] /= factor;
            else rowScale[col - columns] *= factor;
        }
    }

    /** Returns the mean binary logarithm of the entries that are finite and not zero. */
    private static double meanLog(double[]... vectors) {
        double sum = 0;
        int count = 0;
        for (double[] vector : vectors) {
            for (double entry : vector) {
                if (entry == 0 || Double.isInfinite(entry)) continue;
                sum += Scaling.log2(entry);
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    private Columns withLogicals(SparseMatrix original, Run run) {
        int entries = original.start(columns);
        int[] start = new int[variables + 1];
        int[] index = new int[entries + rows];
        double[] value = new double[entries + rows];
        for (int col = 0; col < columns; col++) {
            start[col + 1] = original.start(col + 1);
            if (Pace.isDue(col, start[col + 1] - start[col])) run.checkpoint();
            for (int e = start[col]; e < start[col + 1]; e++) {
                index[e] = original.rowIndex(e);
                value[e] = original.value(e) * rowScale[index[e]] * columnScale[col];
            }
        }
        for (int row = 0; row < rows; row++) {
            start[columns + row + 1] = entries + row + 1;
            index[entries + row] = row;
            value[entries + row] = 1;
        }
        return new Columns(rows, start, index, value);
    }

    /** Returns the columns' part of a point or direction in the user's units. */
    double[] unscaleValues(double[] values) {
        double[] result = new double[columns];
        for (int col = 0; col < columns; col++) result[col] = values[col] * columnScale[col];
        return result;
    }

    /** Returns row multipliers in the user's units. */
    double[] unscaleDuals(double[] duals) {
        double[] result = new double[rows];
        for (int row = 0; row < rows; row++) result[row] = duals[row] * rowScale[row] / costScale;
        return result;
    }

    /** Returns the user's objective at a scaled point. */
    double objective(double[] values) {
        double sum = problem.constant();
        for (int col = 0; col < columns; col++) sum += problem.cost(col) * values[col] * columnScale[col];
        return sum;
    }

    /** Returns whether a variable has no bound on the side that a sign points to. */
    boolean isOpen(int col, double sign) {
        return Double.isInfinite(sign > 0 ? upper[col] : lower[col]);
    }
}
