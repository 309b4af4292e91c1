package dev.pivotry.lp.presolve;

import dev.pivotry.model.Problem;
import dev.pivotry.model.VariableType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The problem as the rules have left it so far, turned into a minimisation and with its original indices. Every change
 * goes through a method here, which queues the rows and columns that deserve another look.
 */
final class WorkingModel {
    /** For {@link Journal#line}: leave no entry out. */
    static final int WHOLE = -1;

    final TwoWayMatrix matrix;
    final Lines rows;
    final Lines columns;
    final double[] cost;
    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;
    final boolean[] rowGone;
    final boolean[] columnGone;

    /** Whether a column has come to stand for a sum of columns. */
    final boolean[] merged;

    final Queue changedRows;
    final Queue changedColumns;
    final Activities activities;
    final Journal journal = new Journal();
    final Effort effort;

    /** How often each {@link Rule} has applied. */
    final int[] tally = new int[Rule.values().length];

    /** The entries, rows and columns at the start, by which the limits on work are measured. */
    final long originalSize;

    double constant;
    int rowsLeft;
    int columnsLeft;

    /** Multipliers that prove the model infeasible as it stands. Once there are any, no rule may run. */
    @Nullable
    Point farkas;

    /** An improving ray of the original problem. Once there is one, the costs are zero and only a point is sought. */
    double @Nullable [] improvingRay;

    private final Problem problem;

    WorkingModel(Problem problem, Effort effort) {
        this.problem = problem;
        this.effort = effort;
        int m = problem.rows();
        int n = problem.columns();
        matrix = TwoWayMatrix.of(problem.matrix().toSparse(), effort);
        rows = matrix.rows;
        columns = matrix.columns;
        rowsLeft = m;
        columnsLeft = n;
        originalSize = matrix.entries() + m + n;
        cost = new double[n];
        lower = new double[n];
        upper = new double[n];
        rowLower = new double[m];
        rowUpper = new double[m];
        rowGone = new boolean[m];
        columnGone = new boolean[n];
        merged = new boolean[n];
        changedRows = new Queue(m);
        changedColumns = new Queue(n);
        double sign = problem.sense().sign();
        constant = sign * problem.constant();
        for (int col = 0; col < n; col++) {
            effort.pace(col);
            cost[col] = sign * problem.cost(col);
            lower[col] = problem.columnLower(col);
            upper[col] = problem.columnUpper(col);
            changedColumns.add(col);
        }
        for (int row = 0; row < m; row++) {
            effort.pace(row);
            rowLower[row] = problem.rowLower(row);
            rowUpper[row] = problem.rowUpper(row);
            changedRows.add(row);
        }
        activities = new Activities(rows, lower, upper, effort, originalSize);
    }

    /** Returns whether a column may take any value between its bounds, as every rule that solves for one assumes. */
    boolean isContinuous(int col) {
        return problem.type(col) == VariableType.CONTINUOUS;
    }

    boolean isEquation(int row) {
        return rowLower[row] == rowUpper[row];
    }

    double bound(int col, int side) {
        return side == Side.LOWER ? lower[col] : upper[col];
    }

    double rowBound(int row, int side) {
        return side == Side.LOWER ? rowLower[row] : rowUpper[row];
    }

    /** Returns whether a row stops a column, which has this entry in it, on its way to a side. */
    boolean locks(int row, double entry, int side) {
        return Double.isFinite(rowBound(row, Side.times(side, entry)));
    }

    void count(Rule rule) {
        tally[rule.ordinal()]++;
    }

    void setBound(int col, int side, double value) {
        (side == Side.LOWER ? lower : upper)[col] = value;
        changedColumns.add(col);
        for (int at = columns.start[col], end = columns.end(col); at < end; at++) touchRow(columns.index[at]);
        effort.add(columns.length[col]);
    }

    /**
     * Moves a column's bound inwards, but not past the other one, and returns whether it moved. An integer column's is
     * rounded; if that leaves it no value, the model is infeasible, though no multipliers prove it.
     *
     * @param leverage by how much a unit of the column would violate what the bound comes from
     */
    boolean tighten(int col, int side, double exact, double leverage) {
        double value = isContinuous(col) ? exact : side * Rounding.floor(side * exact, leverage);
        if (!isContinuous(col) && side * value < side * bound(col, -side)) {
            farkas = new Point(rows.count(), columns.count());
        }
        double old = bound(col, side);
        if (!(side * value < side * old) || (Double.isFinite(old) && Rounding.same(old, value))) return false;
        double other = bound(col, -side);
        setBound(col, side, side * value < side * other || Rounding.same(other, value) ? other : value);
        return true;
    }

    void setRowBounds(int row, double newLower, double newUpper) {
        rowLower[row] = newLower;
        rowUpper[row] = newUpper;
        changedRows.add(row);
        queueColumnsOf(row);
    }

    void setRowBound(int row, int side, double value) {
        setRowBounds(row, side == Side.LOWER ? value : rowLower[row], side == Side.UPPER ? value : rowUpper[row]);
    }

    void removeRow(int row) {
        queueColumnsOf(row);
        matrix.clearRow(row);
        rowGone[row] = true;
        rowsLeft--;
    }

    /** Removes a column, and moves its terms at this value to the rows' bounds and the constant. */
    void removeColumn(int col, double value) {
        for (int at = columns.start[col], end = columns.end(col); at < end; at++) {
            shiftRow(columns.index[at], -columns.value[at] * value);
        }
        constant += cost[col] * value;
        matrix.clearColumn(col);
        columnGone[col] = true;
        columnsLeft--;
    }

    /** Subtracts the multiple of an equation from the objective that leaves one of its columns without cost. */
    private void priceOut(int row, int col, double pivot) {
        double dual = cost[col] / pivot;
        if (dual == 0) return;
        for (int at = rows.start[row], end = rows.end(row); at < end; at++) {
            cost[rows.index[at]] = Rounding.sum(cost[rows.index[at]], -dual * rows.value[at]);
        }
        cost[col] = 0;
        constant += dual * rowLower[row];
    }

    /** Solves an equation for a column, puts that in the column's place everywhere, and removes both. */
    void substitute(int row, int col, double pivot) {
        priceOut(row, col, pivot);
        queueColumnsOf(row);
        double value = rowLower[row] / pivot;
        for (int at = columns.start[col], end = columns.end(col); at < end; at++) {
            shiftRow(columns.index[at], -columns.value[at] * value);
        }
        matrix.eliminate(row, col, pivot);
        rowGone[row] = true;
        rowsLeft--;
        columnGone[col] = true;
        columnsLeft--;
    }

    /** Adds a row to the proof of infeasibility, with a multiplier that is positive for its lower bound. */
    void contradict(int row, double multiplier) {
        if (farkas == null) farkas = new Point(rows.count(), columns.count());
        farkas.duals[row] = multiplier;
        double[] reduced = farkas.reducedCosts;
        for (int at = rows.start[row], end = rows.end(row); at < end; at++) {
            reduced[rows.index[at]] = Rounding.sum(reduced[rows.index[at]], -multiplier * rows.value[at]);
        }
    }

    /** Takes note of an improving ray of the original problem. */
    void foundRay(double[] ray) {
        improvingRay = ray;
        Arrays.fill(cost, 0);
        for (int col = 0; col < cost.length; col++) changedColumns.add(col);
    }

    private void shiftRow(int row, double shift) {
        if (shift != 0) {
            rowLower[row] = Rounding.sum(rowLower[row], shift);
            rowUpper[row] = Rounding.sum(rowUpper[row], shift);
        }
        touchRow(row);
    }

    private void touchRow(int row) {
        activities.forget(row);
        changedRows.add(row);
    }

    private void queueColumnsOf(int row) {
        for (int at = rows.start[row], end = rows.end(row); at < end; at++) changedColumns.add(rows.index[at]);
        effort.add(rows.length[row]);
    }
}
