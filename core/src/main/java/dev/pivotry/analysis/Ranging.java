package dev.pivotry.analysis;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import java.util.Arrays;

/**
 * The ratio tests that say how far each cost and each binding right-hand side can move before the basis changes.
 *
 * <p>With rho the row p of the inverse of B, raising the cost at position p by t lowers each reduced cost d[k] by
 * t rho'a[k], and raising the activity of a binding row i by t raises the variable at p by t rho[i]. So one sparse
 * solve for each position serves both. Where most positions hold slacks, whose costs are not asked for, the binding
 * rows take a solve each instead.
 */
final class Ranging {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final OptimalVertex vertex;
    private final Equations equations;
    private final Problem problem;
    private final int n;

    /** How far the cost of each column, and then the activity of each binding row, may fall and rise; scaled. */
    private final double[] fall;

    private final double[] rise;

    Ranging(OptimalVertex vertex, Subsolver limits) {
        this.vertex = vertex;
        equations = vertex.equations;
        problem = equations.problem;
        n = equations.columns;
        fall = new double[equations.variables];
        rise = new double[equations.variables];
        Arrays.fill(fall, INFINITY);
        Arrays.fill(rise, INFINITY);
        for (int col = 0; col < n; col++) {
            if (!vertex.isBasic(col)) limitCost(col, col, -1);
        }
        int[] basic = vertex.factors.basic;
        boolean byRows = 2 * Arrays.stream(basic).filter(k -> k < n).count() >= basic.length;
        sweepRows(byRows, limits);
        if (!byRows) sweepColumns(limits);
    }

    private void sweepRows(boolean withSides, Subsolver limits) {
        Columns movable = movableByRows(limits);
        SparseVector entries = new SparseVector(equations.variables);
        int[] basic = vertex.factors.basic;
        for (int at = 0; at < basic.length; at++) {
            int variable = basic[at];
            if (variable >= n && !withSides) continue;
            int done = at;
            limits.progress(() -> "sensitivity: " + done + " of " + basic.length + " basic variables ranged");
            SparseVector rho = vertex.factors.inverseRow(at);
            double negligible = FactoredBasis.negligible(rho);
            entries.clear();
            for (int k = 0; k < rho.count; k++) {
                int row = rho.indices[k];
                double entry = rho.values[row];
                if (variable < n) movable.addTo(entries, row, entry);
                if (withSides && Math.abs(entry) > negligible) limitSide(n + row, variable, entry);
            }
            for (int k = 0; k < entries.count; k++) {
                int other = entries.indices[k];
                if (Math.abs(entries.values[other]) > negligible) limitCost(variable, other, entries.values[other]);
            }
        }
    }

    private void sweepColumns(Subsolver limits) {
        for (int side = n; side < equations.variables; side++) {
            if (vertex.isBasic(side)) continue;
            int done = side - n;
            limits.progress(() -> "sensitivity: " + done + " of " + equations.rows + " rows ranged");
            SparseVector edge = vertex.factors.edge(side);
            double negligible = FactoredBasis.negligible(edge);
            for (int k = 0; k < edge.count; k++) {
                int at = edge.indices[k];
                if (Math.abs(edge.values[at]) > negligible) limitSide(side, vertex.factors.basic[at], edge.values[at]);
            }
        }
    }

    /** Returns, by rows, the columns of the variables that could enter the basis. */
    private Columns movableByRows(Subsolver limits) {
        Columns matrix = equations.matrix;
        int[] start = new int[equations.rows + 1];
        for (int k = 0; k < equations.variables; k++) {
            if (!canEnter(k)) continue;
            for (int e = matrix.start()[k]; e < matrix.start()[k + 1]; e++) start[matrix.index()[e]]++;
        }
        for (int row = 0; row < equations.rows; row++) start[row + 1] += start[row];
        int[] index = new int[start[equations.rows]];
        double[] value = new double[index.length];
        for (int k = equations.variables - 1; k >= 0; k--) {
            if (!canEnter(k)) continue;
            limits.checkpoint();
            for (int e = matrix.start()[k]; e < matrix.start()[k + 1]; e++) {
                int slot = --start[matrix.index()[e]];
                index[slot] = k;
                value[slot] = matrix.value()[e];
            }
        }
        return new Columns(equations.variables, start, index, value);
    }

    private boolean canEnter(int k) {
        return !vertex.isBasic(k) && (vertex.roomBelow[k] > 0 || vertex.roomAbove[k] > 0);
    }

    /** Keeps the sign of a nonbasic variable's reduced cost, which falls at this rate as the column's cost rises. */
    private void limitCost(int col, int other, double rate) {
        double step = Math.abs(vertex.reducedCosts[other] / rate);
        if (step < rise[col] && (rate > 0 ? vertex.roomAbove[other] : vertex.roomBelow[other]) > 0) rise[col] = step;
        if (step < fall[col] && (rate > 0 ? vertex.roomBelow[other] : vertex.roomAbove[other]) > 0) fall[col] = step;
    }

    /** Keeps a basic variable within its bounds, which rises at this rate with a row's activity. */
    private void limitSide(int side, int variable, double rate) {
        double size = Math.abs(rate);
        double up = (rate > 0 ? vertex.roomAbove[variable] : vertex.roomBelow[variable]) / size;
        double down = (rate > 0 ? vertex.roomBelow[variable] : vertex.roomAbove[variable]) / size;
        if (up < rise[side]) rise[side] = up;
        if (down < fall[side]) fall[side] = down;
    }

    Range cost(int col) {
        boolean minimises = problem.sense() == Sense.MINIMIZE;
        double down = (minimises ? fall[col] : rise[col]) / equations.unit[col];
        double up = (minimises ? rise[col] : fall[col]) / equations.unit[col];
        return around(problem.cost(col), down, up);
    }

    /** Returns the bound that counts as a row's right-hand side: of two that differ, the nearer to the activity. */
    Side side(int row) {
        if (problem.rowLower(row) == problem.rowUpper(row)) return Side.BOTH;
        if (Double.isInfinite(problem.rowLower(row)) && Double.isInfinite(problem.rowUpper(row))) return Side.NONE;
        return vertex.roomBelow[n + row] < vertex.roomAbove[n + row] ? Side.LOWER : Side.UPPER;
    }

    Range rightHandSide(int row) {
        int k = n + row;
        Side side = side(row);
        if (side == Side.NONE) return new Range(-INFINITY, INFINITY);
        double unit = equations.unit[k];
        double activity = vertex.values[k] * unit;
        if (vertex.isBasic(k) || Math.min(vertex.roomBelow[k], vertex.roomAbove[k]) > 0) {
            return around(activity, side == Side.LOWER ? INFINITY : 0, side == Side.UPPER ? INFINITY : 0);
        }
        Range range = around(activity, fall[k] * unit, rise[k] * unit);
        // A bound that moves alone cannot pass the row's other bound.
        return new Range(
                side == Side.UPPER ? Math.max(range.low(), problem.rowLower(row)) : range.low(),
                side == Side.LOWER ? Math.min(range.high(), problem.rowUpper(row)) : range.high());
    }

    private static Range around(double value, double down, double up) {
        return new Range(sum(value, -down), sum(value, up));
    }

    /** Adds two numbers; what is left of them within a few rounding errors of cancelling is zero. */
    private static double sum(double value, double step) {
        return Math.abs(value + step) <= 8 * Math.ulp(value) ? 0 : value + step;
    }
}
