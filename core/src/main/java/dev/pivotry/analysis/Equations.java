package dev.pivotry.analysis;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Pace;
import java.util.Arrays;

/**
 * A problem's rows as A x - r = 0. The variables are the columns x and then the activities r, so that a row's bounds
 * are those of a variable. Each is measured in a unit, a power of two, that brings the entries near 1.
 */
final class Equations {
    private static final int SCALING_PASSES = 12;

    /** Units stay within 2 to this power, so that they cannot overflow a bound or a cost. */
    private static final int MOST_EXPONENT = 200;

    final Problem problem;
    final int rows;
    final int columns;
    final int variables;

    /** [A -I], scaled. */
    final Columns matrix;

    /** A scaled value times its unit is the user's value. */
    final double[] unit;

    Equations(Problem problem, Subsolver limits) {
        this.problem = problem;
        rows = problem.rows();
        columns = problem.columns();
        variables = columns + rows;
        limits.checkpoint();
        SparseMatrix source = problem.matrix().toSparse();
        unit = units(source, limits);
        int entries = source.start(columns);
        int[] start = new int[variables + 1];
        int[] index = new int[entries + rows];
        double[] value = new double[entries + rows];
        Arrays.setAll(start, k -> k <= columns ? source.start(k) : entries + k - columns);
        for (int col = 0; col < columns; col++) {
            if (Pace.isDue(col, start[col + 1] - start[col])) limits.checkpoint();
            for (int e = start[col]; e < start[col + 1]; e++) {
                index[e] = source.rowIndex(e);
                value[e] = source.value(e) * unit[col] / unit[columns + index[e]];
            }
        }
        for (int row = 0; row < rows; row++) index[entries + row] = row;
        Arrays.fill(value, entries, value.length, -1);
        matrix = new Columns(rows, start, index, value);
    }

    /** Takes the mean exponent of each column, and then of each row, to zero in turn. */
    private static double[] units(SparseMatrix a, Subsolver limits) {
        int n = a.columns();
        double[] exponents = new double[n + a.rows()];
        int[] lengths = new int[a.rows()];
        for (int e = 0; e < a.start(n); e++) lengths[a.rowIndex(e)]++;
        for (int pass = 0; pass < SCALING_PASSES; pass++) {
            double[] sums = new double[a.rows()];
            for (int col = 0; col < n; col++) {
                int first = a.start(col);
                int end = a.start(col + 1);
                if (Pace.isDue(col, end - first)) limits.checkpoint();
                double sum = 0;
                for (int e = first; e < end; e++) sum += exponents[n + a.rowIndex(e)] - Math.getExponent(a.value(e));
                exponents[col] = sum / Math.max(1, end - first);
                for (int e = first; e < end; e++) sums[a.rowIndex(e)] += exponents[col] + Math.getExponent(a.value(e));
            }
            for (int row = 0; row < sums.length; row++) exponents[n + row] = sums[row] / Math.max(1, lengths[row]);
        }
        return Arrays.stream(exponents)
                .map(power ->
                        Math.scalb(1.0, (int) Math.rint(Math.max(-MOST_EXPONENT, Math.min(MOST_EXPONENT, power)))))
                .toArray();
    }

    /** Returns a variable's scaled lower bound. */
    double lower(int k) {
        return (k < columns ? problem.columnLower(k) : problem.rowLower(k - columns)) / unit[k];
    }

    /** Returns a variable's scaled upper bound. */
    double upper(int k) {
        return (k < columns ? problem.columnUpper(k) : problem.rowUpper(k - columns)) / unit[k];
    }

    /** Returns a variable's scaled cost, with the problem turned into a minimisation. */
    double cost(int k) {
        return k < columns ? problem.sense().sign() * problem.cost(k) * unit[k] : 0;
    }

    /** Returns the scaled A. */
    SparseMatrix structurals() {
        return SparseMatrix.ofColumns(
                rows, columns, Arrays.copyOf(matrix.start(), columns + 1), matrix.index(), matrix.value());
    }
}
