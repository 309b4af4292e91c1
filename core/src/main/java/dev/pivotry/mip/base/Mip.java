package dev.pivotry.mip.base;

import dev.pivotry.lp.Row;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.VariableType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Minimise constant + c'x over rows and bounds, with some columns integer; these have whole bounds. The arrays are
 * open, and nobody changes them.
 */
public final class Mip {
    /** The share of its largest continuous term by which a solution may violate a row. */
    private static final double CONTINUOUS_SHARE = 1e-9;

    public final int columns;
    public final double[] cost;
    public final double constant;
    public final double[] lower;
    public final double[] upper;
    public final boolean[] integer;
    public final Row[] rows;

    /** The integer columns, in rising order. */
    public final int[] integers;

    private @Nullable SparseMatrix matrix;

    /** Takes the arrays without copying them. */
    public Mip(double[] cost, double constant, double[] lower, double[] upper, boolean[] integer, Row[] rows) {
        this.cost = cost;
        this.constant = constant;
        this.lower = lower;
        this.upper = upper;
        this.integer = integer;
        this.rows = rows;
        columns = cost.length;
        integers = IntStream.range(0, columns).filter(col -> integer[col]).toArray();
    }

    /** Turns a linear problem into a minimisation. Only integer bounds change: they are rounded inwards. */
    public static Mip of(Problem problem) {
        int n = problem.columns();
        double sign = problem.sense().sign();
        double[] cost = new double[n];
        double[] lower = new double[n];
        double[] upper = new double[n];
        boolean[] integer = new boolean[n];
        for (int col = 0; col < n; col++) {
            cost[col] = sign * problem.cost(col);
            integer[col] = problem.type(col).isInteger();
            lower[col] = problem.columnLower(col);
            upper[col] = problem.columnUpper(col);
            if (!integer[col]) continue;
            lower[col] = Math.ceil(lower[col] - Tolerance.FEASIBLE) + 0.0;
            upper[col] = Math.floor(upper[col] + Tolerance.FEASIBLE);
        }
        SparseMatrix byColumn = problem.matrix().toSparse();
        SparseMatrix byRow = byColumn.transpose();
        Row[] rows = new Row[problem.rows()];
        for (int row = 0; row < rows.length; row++) {
            int start = byRow.start(row);
            int[] index = new int[byRow.start(row + 1) - start];
            double[] value = new double[index.length];
            for (int k = 0; k < index.length; k++) {
                index[k] = byRow.rowIndex(start + k);
                value[k] = byRow.value(start + k);
            }
            rows[row] = new Row(index, value, problem.rowLower(row), problem.rowUpper(row));
        }
        Mip mip = new Mip(cost, sign * problem.constant(), lower, upper, integer, rows);
        mip.matrix = byColumn;
        return mip;
    }

    /** Returns the model with other bounds. */
    public Mip within(double[] newLower, double[] newUpper) {
        Mip changed = new Mip(cost, constant, newLower, newUpper, integer, rows);
        changed.matrix = matrix;
        return changed;
    }

    /** Returns the model with more rows. */
    public Mip with(List<Row> more) {
        if (more.isEmpty()) return this;
        Row[] all = Stream.concat(Arrays.stream(rows), more.stream()).toArray(Row[]::new);
        return new Mip(cost, constant, lower, upper, integer, all);
    }

    /** Returns the rows' entries by columns. */
    public SparseMatrix matrix() {
        if (matrix != null) return matrix;
        int[] starts = new int[columns + 1];
        for (Row row : rows) {
            for (int col : row.index()) starts[col + 1]++;
        }
        for (int col = 0; col < columns; col++) starts[col + 1] += starts[col];
        int[] next = starts.clone();
        int[] index = new int[starts[columns]];
        double[] value = new double[index.length];
        for (int at = 0; at < rows.length; at++) {
            Row row = rows[at];
            for (int k = 0; k < row.length(); k++) {
                index[next[row.index()[k]]] = at;
                value[next[row.index()[k]]++] = row.value()[k];
            }
        }
        matrix = SparseMatrix.ofColumns(rows.length, columns, starts, index, value);
        return matrix;
    }

    /** Returns the entries, rows and columns together, by which limits on work are measured. */
    public long size() {
        long size = columns;
        for (Row row : rows) size += row.length() + 1;
        return size;
    }

    /** Returns the model as a problem. */
    public Problem toProblem() {
        VariableType[] types = new VariableType[columns];
        Arrays.setAll(types, col -> integer[col] ? VariableType.INTEGER : VariableType.CONTINUOUS);
        return Problem.builder(matrix())
                .minimize(cost)
                .constant(constant)
                .columnBounds(lower, upper)
                .rowBounds(
                        Arrays.stream(rows).mapToDouble(Row::lower).toArray(),
                        Arrays.stream(rows).mapToDouble(Row::upper).toArray())
                .types(types)
                .build();
    }

    /** Returns whether a column takes just the values 0 and 1. */
    public boolean isBinary(int col) {
        return integer[col] && lower[col] == 0 && upper[col] == 1;
    }

    /** Returns whether some column's or row's bounds cross. */
    public boolean hasCrossedBounds() {
        return IntStream.range(0, columns).anyMatch(col -> lower[col] > upper[col])
                || Arrays.stream(rows).anyMatch(row -> row.lower() > row.upper());
    }

    /** Returns the objective at a point. */
    public double objective(double[] x) {
        double sum = 0;
        for (int col = 0; col < columns; col++) sum += cost[col] * x[col];
        return sum + constant;
    }

    /** Returns the least objective within the columns' bounds. */
    public double leastObjective() {
        double sum = 0;
        for (int col = 0; col < columns; col++) {
            if (cost[col] != 0) sum += cost[col] * (cost[col] > 0 ? lower[col] : upper[col]);
        }
        return sum + constant;
    }

    /** Returns each row's activity at a point. */
    public double[] activities(double[] x) {
        return Arrays.stream(rows).mapToDouble(row -> row.activity(x)).toArray();
    }

    /** Returns a copy of a point with whole values in the integer columns, and every value within its bounds. */
    public double[] rounded(double[] x) {
        double[] point = new double[columns];
        for (int col = 0; col < columns; col++) {
            point[col] = Math.max(lower[col], Math.min(upper[col], integer[col] ? Math.rint(x[col]) : x[col])) + 0.0;
        }
        return point;
    }

    /** Returns whether a rounded point meets every row. */
    public boolean accepts(double[] x) {
        for (Row row : rows) {
            if (!meets(row, x)) return false;
        }
        return true;
    }

    /**
     * Returns whether a rounded point meets a row. Whole values are exact, so only the continuous terms widen the
     * tolerance, and a big M hides nothing.
     */
    public boolean meets(Row row, double[] x) {
        double excess = row.excess(row.activity(x));
        if (excess <= Tolerance.FEASIBLE) return true;
        double allowed = 0;
        for (int k = 0; k < row.length(); k++) {
            int col = row.index()[k];
            double share = integer[col] ? Tolerance.ROUNDING : CONTINUOUS_SHARE;
            allowed = Math.max(allowed, share * Math.abs(row.value()[k] * x[col]));
        }
        return excess <= Tolerance.FEASIBLE + allowed;
    }
}
