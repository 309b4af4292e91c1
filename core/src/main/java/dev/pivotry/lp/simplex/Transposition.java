package dev.pivotry.lp.simplex;

import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The dual of a tall problem, which is wide and can be sifted, and the way from its bases to the problem's.
 *
 * <p>Each finite bound of a row or column gets a multiplier, and each column the equation A'y + d = c. A basic
 * multiplier means that its row or column rests on that bound. So a primal pivot here is a dual pivot there, and the
 * other way round, on a basis of the short side's order.
 */
final class Transposition {
    private final Problem tall;
    private final SparseMatrix byRows;

    /** The bound of each multiplier: twice its column, or row after the columns, plus 1 for an upper bound. */
    private final int[] bounds;

    private final Problem wide;

    Transposition(Problem tall, Run run) {
        this.tall = tall;
        byRows = tall.matrix().toSparse().transpose();
        run.checkpoint();
        int[] found = new int[2 * (tall.columns() + tall.rows())];
        int count = 0;
        for (int bound = 0; bound < found.length; bound++) {
            if (Double.isFinite(value(bound)) && !(isUpper(bound) && isEquation(bound))) found[count++] = bound;
        }
        bounds = Arrays.copyOf(found, count);
        wide = build(matrix(run));
    }

    /** Returns whether a problem is tall enough for its dual to be sifted, and that dual can be written down. */
    static boolean suits(Problem problem) {
        return Sifting.suits(problem.columns(), problem.rows())
                && problem.matrix().nonzeros() < Integer.MAX_VALUE / 4
                && IntStream.range(0, problem.columns())
                        .allMatch(col -> Math.abs(problem.cost(col)) < Problem.INFINITE_BOUND);
    }

    /** Returns the dual, which has the same optimum. */
    Problem wide() {
        return wide;
    }

    private static boolean isUpper(int bound) {
        return (bound & 1) != 0;
    }

    private boolean isEquation(int bound) {
        return value(bound) == value(bound ^ 1);
    }

    /** Returns the row of a bound, which is negative for a column's. */
    private int row(int bound) {
        return (bound >> 1) - tall.columns();
    }

    private double value(int bound) {
        int row = row(bound);
        if (row >= 0) return isUpper(bound) ? tall.rowUpper(row) : tall.rowLower(row);
        return isUpper(bound) ? tall.columnUpper(bound >> 1) : tall.columnLower(bound >> 1);
    }

    private SparseMatrix matrix(Run run) {
        int[] start = new int[bounds.length + 1];
        for (int k = 0; k < bounds.length; k++) {
            int row = row(bounds[k]);
            start[k + 1] = start[k] + (row < 0 ? 1 : byRows.start(row + 1) - byRows.start(row));
        }
        int[] index = new int[start[bounds.length]];
        double[] entries = new double[index.length];
        for (int k = 0; k < bounds.length; k++) {
            int row = row(bounds[k]);
            for (int e = start[k]; e < start[k + 1]; e++) {
                index[e] = row < 0 ? bounds[k] >> 1 : byRows.rowIndex(byRows.start(row) + e - start[k]);
                entries[e] = row < 0 ? 1 : byRows.value(byRows.start(row) + e - start[k]);
            }
        }
        run.checkpoint();
        return SparseMatrix.ofColumns(tall.columns(), bounds.length, start, index, entries);
    }

    private Problem build(SparseMatrix matrix) {
        double sign = tall.sense().sign();
        double[] costs = new double[bounds.length];
        double[] lower = new double[bounds.length];
        double[] upper = new double[bounds.length];
        for (int k = 0; k < bounds.length; k++) {
            costs[k] = sign * value(bounds[k]);
            lower[k] = isUpper(bounds[k]) || isEquation(bounds[k]) ? Double.NEGATIVE_INFINITY : 0;
            upper[k] = isUpper(bounds[k]) ? 0 : Double.POSITIVE_INFINITY;
        }
        double[] sides = new double[tall.columns()];
        Arrays.setAll(sides, col -> sign * tall.cost(col));
        Problem.Builder builder = Problem.builder(matrix);
        return (sign > 0 ? builder.maximize(costs) : builder.minimize(costs))
                .constant(tall.constant())
                .columnBounds(lower, upper)
                .rowBounds(sides, sides)
                .build();
    }

    /** Returns the tall problem's basis that belongs to one of the dual. */
    Basis restore(Basis basis) {
        BasisStatus[] statuses = new BasisStatus[tall.columns() + tall.rows()];
        Arrays.fill(statuses, BasisStatus.BASIC);
        for (int col = 0; col < tall.columns(); col++) {
            if (basis.row(col) == BasisStatus.BASIC) statuses[col] = BasisStatus.AT_LOWER;
        }
        for (int k = 0; k < bounds.length; k++) {
            if (basis.column(k) != BasisStatus.BASIC) continue;
            statuses[bounds[k] >> 1] = isUpper(bounds[k]) ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER;
        }
        return new Basis(
                Arrays.copyOf(statuses, tall.columns()), Arrays.copyOfRange(statuses, tall.columns(), statuses.length));
    }
}
