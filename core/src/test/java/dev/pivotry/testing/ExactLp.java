package dev.pivotry.testing;

import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Solves a small linear program in rational arithmetic, taking each double at its exact value. It has no tolerance and
 * shares nothing with the methods. Both phases pick the lowest index (Bland), so neither cycles.
 */
public final class ExactLp {
    /** The true status, and the optimum rounded to a double; NaN if there is none. */
    public record Truth(Status status, double objective) {}

    private final int rows;
    private final int columns;

    /** Bounds and values of the columns and then of the rows' activities. Null is no bound. */
    private final BigFraction[] lower;

    private final BigFraction[] upper;
    private final BigFraction[] values;

    /** Each basic variable, and last the cost to minimise, as a combination of the nonbasic variables. */
    private final BigFraction[][] table;

    private final int[] basic;
    private final int[] nonbasic;

    private ExactLp(Problem problem) {
        rows = problem.rows();
        columns = problem.columns();
        lower = new BigFraction[columns + rows];
        upper = new BigFraction[columns + rows];
        values = new BigFraction[columns + rows];
        table = new BigFraction[rows + 1][columns];
        basic = new int[rows];
        nonbasic = new int[columns];
        Arrays.fill(values, BigFraction.ZERO);
        for (int row = 0; row < rows; row++) {
            basic[row] = columns + row;
            lower[columns + row] = exact(problem.rowLower(row));
            upper[columns + row] = exact(problem.rowUpper(row));
            for (int col = 0; col < columns; col++) {
                table[row][col] = exact(problem.matrix().get(row, col));
            }
        }
        for (int col = 0; col < columns; col++) {
            nonbasic[col] = col;
            lower[col] = exact(problem.columnLower(col));
            upper[col] = exact(problem.columnUpper(col));
            table[rows][col] = exact(problem.sense().sign() * problem.cost(col));
            BigFraction start = lower[col] != null ? lower[col] : upper[col];
            if (start != null) move(col, start);
        }
    }

    /** Solves a continuous linear problem. */
    public static Truth solve(Problem problem) {
        ExactLp lp = new ExactLp(problem);
        if (!lp.findFeasible()) return new Truth(Status.INFEASIBLE, Double.NaN);
        if (!lp.optimise()) return new Truth(Status.UNBOUNDED, Double.NaN);
        BigFraction objective = exact(problem.constant());
        for (int col = 0; col < lp.columns; col++) {
            objective = objective.add(exact(problem.cost(col)).multiply(lp.values[col]));
        }
        return new Truth(Status.OPTIMAL, objective.doubleValue());
    }

    private static BigFraction exact(double value) {
        return Double.isInfinite(value) ? null : BigFraction.from(value);
    }

    /** Puts the first violated basic variable on its bound, until none is left or one cannot be moved. */
    private boolean findFeasible() {
        for (int k = 0; k < values.length; k++) {
            if (lower[k] != null && upper[k] != null && sign(lower[k], upper[k]) > 0) return false;
        }
        while (true) {
            int row = -1;
            for (int k = 0; k < rows; k++) {
                if (need(basic[k]) != 0 && (row < 0 || basic[k] < basic[row])) row = k;
            }
            if (row < 0) return true;
            int way = need(basic[row]);
            int col = firstThatMoves(row, way);
            if (col < 0) return false;
            move(col, room(basic[row], -way).divide(table[row][col]));
            exchange(row, col);
        }
    }

    /** Lowers the cost until nothing can, and returns whether that happens. */
    private boolean optimise() {
        for (int col = firstThatMoves(rows, -1); col >= 0; col = firstThatMoves(rows, -1)) {
            int way = -table[rows][col].signum();
            BigFraction step = room(nonbasic[col], way);
            int blocking = -1;
            for (int row = 0; row < rows; row++) {
                int rate = way * table[row][col].signum();
                BigFraction room = rate == 0 ? null : room(basic[row], rate);
                if (room == null) continue;
                BigFraction ratio = room.divide(table[row][col]);
                int order = step == null ? -1 : way * sign(ratio, step);
                if (order < 0 || (order == 0 && blocking >= 0 && basic[row] < basic[blocking])) {
                    step = ratio;
                    blocking = row;
                }
            }
            if (step == null) return false;
            move(col, step);
            if (blocking >= 0) exchange(blocking, col);
        }
        return true;
    }

    /** Returns the column of the first nonbasic variable that can move a row of the table this way, or -1. */
    private int firstThatMoves(int row, int way) {
        int first = -1;
        for (int col = 0; col < columns; col++) {
            int own = way * table[row][col].signum();
            if (own == 0) continue;
            BigFraction room = room(nonbasic[col], own);
            if ((room == null || room.signum() != 0) && (first < 0 || nonbasic[col] < nonbasic[first])) first = col;
        }
        return first;
    }

    /** Returns 1 if a variable is below its bounds, -1 if above, else 0. */
    private int need(int variable) {
        if (lower[variable] != null && sign(values[variable], lower[variable]) < 0) return 1;
        return upper[variable] != null && sign(values[variable], upper[variable]) > 0 ? -1 : 0;
    }

    /** Returns the signed distance to the upper (way 1) or lower (way -1) bound, or null. */
    private BigFraction room(int variable, int way) {
        BigFraction bound = way > 0 ? upper[variable] : lower[variable];
        return bound == null ? null : bound.subtract(values[variable]);
    }

    private static int sign(BigFraction first, BigFraction second) {
        return first.subtract(second).signum();
    }

    private void move(int col, BigFraction step) {
        values[nonbasic[col]] = values[nonbasic[col]].add(step);
        for (int row = 0; row < rows; row++) {
            values[basic[row]] = values[basic[row]].add(table[row][col].multiply(step));
        }
    }

    private void exchange(int pivotRow, int pivotColumn) {
        BigFraction[] solved = table[pivotRow];
        BigFraction inverse = solved[pivotColumn].reciprocal();
        for (int col = 0; col < columns; col++) {
            solved[col] = solved[col].multiply(inverse).negate();
        }
        solved[pivotColumn] = inverse;
        for (int row = 0; row <= rows; row++) {
            BigFraction factor = table[row][pivotColumn];
            if (row == pivotRow || factor.signum() == 0) continue;
            table[row][pivotColumn] = BigFraction.ZERO;
            for (int col = 0; col < columns; col++) {
                table[row][col] = table[row][col].add(factor.multiply(solved[col]));
            }
        }
        int leaving = basic[pivotRow];
        basic[pivotRow] = nonbasic[pivotColumn];
        nonbasic[pivotColumn] = leaving;
    }
}
