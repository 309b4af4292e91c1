package dev.pivotry.lp.rational;

import dev.pivotry.linalg.modular.Line;
import dev.pivotry.linalg.modular.Quotients;
import dev.pivotry.model.Sense;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A linear program in whole numbers: minimise c'x with [A, -I] x = 0 and x within its bounds. The variables are the
 * problem's columns, then a logical one for each row, then any elastic ones.
 *
 * <p>Each row is multiplied by the common denominator of its entries, and its logical with it. Then all bounds are
 * multiplied by one number, and all costs by another, which is negative for a maximum.
 */
final class IntegerLp {
    final int rows;
    final int structurals;
    final Line[] columns;
    final BigInteger[] costs;
    final @Nullable BigInteger[] lower;
    final @Nullable BigInteger[] upper;
    final BigInteger[] rowScales;
    final BigInteger boundScale;
    final BigInteger costScale;

    IntegerLp(RationalProblem problem, Run run) {
        rows = problem.rows();
        structurals = problem.columns();
        rowScales = rowScales(problem, run);
        columns = new Line[structurals + rows];
        @Nullable BigFraction[] below = new BigFraction[columns.length];
        @Nullable BigFraction[] above = new BigFraction[columns.length];
        BigInteger common = BigInteger.ONE;
        for (int col = 0; col < structurals; col++) {
            run.checkpoint();
            columns[col] = column(problem, col);
            below[col] = problem.columnLower(col);
            above[col] = problem.columnUpper(col);
            common = Quotients.lcm(common, problem.cost(col).getDenominator());
        }
        costScale = problem.problem().sense() == Sense.MAXIMIZE ? common.negate() : common;
        costs = Quotients.zeros(columns.length);
        for (int col = 0; col < structurals; col++) {
            run.checkpoint();
            costs[col] = whole(problem.cost(col), costScale);
        }
        for (int row = 0; row < rows; row++) {
            run.checkpoint();
            columns[structurals + row] = single(row, BigInteger.ONE.negate());
            below[structurals + row] = scaled(problem.rowLower(row), rowScales[row]);
            above[structurals + row] = scaled(problem.rowUpper(row), rowScales[row]);
        }
        boundScale = Quotients.lcm(commonDenominator(below, run), commonDenominator(above, run));
        lower = whole(below, run);
        upper = whole(above, run);
    }

    /** The problem of least violation: each bound of each row gets a variable that eases it, at a cost of 1. */
    private IntegerLp(IntegerLp from, int count) {
        rows = from.rows;
        structurals = from.structurals;
        rowScales = from.rowScales;
        boundScale = from.boundScale;
        costScale = BigInteger.ONE;
        columns = Arrays.copyOf(from.columns, count);
        costs = Quotients.zeros(count);
        lower = Arrays.copyOf(from.lower, count);
        upper = Arrays.copyOf(from.upper, count);
        int col = from.variables();
        Arrays.fill(costs, col, count, BigInteger.ONE);
        Arrays.fill(lower, col, count, BigInteger.ZERO);
        for (int row = 0; row < rows; row++) {
            if (lower[structurals + row] != null) columns[col++] = single(row, rowScales[row]);
            if (upper[structurals + row] != null) columns[col++] = single(row, rowScales[row].negate());
        }
    }

    /** Returns the problem of least violation, which has an optimum unless bounds cross. */
    IntegerLp elastic() {
        int count = variables();
        for (int col = structurals; col < variables(); col++) {
            count += (lower[col] == null ? 0 : 1) + (upper[col] == null ? 0 : 1);
        }
        return new IntegerLp(this, count);
    }

    int variables() {
        return columns.length;
    }

    /** Returns how many times larger a variable is than in the problem, apart from {@link #boundScale}. */
    BigInteger unit(int col) {
        return col >= structurals && col < structurals + rows ? rowScales[col - structurals] : BigInteger.ONE;
    }

    /** Compares a variable's bounds: negative if it has room, zero if it is fixed, positive if they cross. */
    int compareBounds(int col) {
        BigInteger from = lower[col];
        BigInteger to = upper[col];
        return from == null || to == null ? -1 : from.compareTo(to);
    }

    private static BigInteger[] rowScales(RationalProblem problem, Run run) {
        BigInteger[] scales = new BigInteger[problem.rows()];
        Arrays.fill(scales, BigInteger.ONE);
        for (int col = 0; col < problem.columns(); col++) {
            run.checkpoint();
            for (int k = problem.start(col); k < problem.start(col + 1); k++) {
                int row = problem.rowIndex(k);
                scales[row] = Quotients.lcm(scales[row], problem.value(k).getDenominator());
            }
        }
        return scales;
    }

    private Line column(RationalProblem problem, int col) {
        int start = problem.start(col);
        int[] indices = new int[problem.start(col + 1) - start];
        BigInteger[] values = new BigInteger[indices.length];
        for (int k = 0; k < indices.length; k++) {
            indices[k] = problem.rowIndex(start + k);
            values[k] = whole(problem.value(start + k), rowScales[indices[k]]);
        }
        return new Line(indices, values);
    }

    private static Line single(int row, BigInteger value) {
        return new Line(new int[] {row}, new BigInteger[] {value});
    }

    private static @Nullable BigFraction scaled(@Nullable BigFraction bound, BigInteger scale) {
        return bound == null ? null : bound.multiply(scale);
    }

    private static BigInteger commonDenominator(@Nullable BigFraction[] bounds, Run run) {
        BigInteger common = BigInteger.ONE;
        for (BigFraction bound : bounds) {
            run.checkpoint();
            if (bound != null) common = Quotients.lcm(common, bound.getDenominator());
        }
        return common;
    }

    private @Nullable BigInteger[] whole(@Nullable BigFraction[] bounds, Run run) {
        @Nullable BigInteger[] whole = new BigInteger[bounds.length];
        for (int col = 0; col < bounds.length; col++) {
            run.checkpoint();
            BigFraction bound = bounds[col];
            if (bound != null) whole[col] = whole(bound, boundScale);
        }
        return whole;
    }

    private static BigInteger whole(BigFraction value, BigInteger scale) {
        if (scale.equals(value.getDenominator())) return value.getNumerator();
        return value.getNumerator().multiply(scale.divide(value.getDenominator()));
    }
}
