package dev.pivotry.mip.presolve;

import dev.pivotry.lp.Row;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.List;

/**
 * Finds equations among integer columns that no whole numbers meet, whatever their bounds. Branching cannot prove that
 * where the ranges are wide. Euclid's steps on the columns bring the equations to a triangle, as for Hermite's normal
 * form, and each diagonal entry must divide what is left of its side.
 */
final class Lattice {
    /** With no range beyond this, branching soon finds out. */
    private static final double WIDE = 100;

    /** The most equations times equations times columns. */
    private static final double MOST_WORK = 2e7;

    /** Larger numbers may not be exact in a double. */
    private static final double EXACT = 1e15;

    private Lattice() {}

    static void apply(Draft draft) {
        List<Row> equations = Arrays.stream(draft.mip.rows)
                .filter(row -> row.isEquation() && RowRounding.isOfIntegers(row, draft.integer))
                .map(RowRounding::rounded)
                .filter(row -> isExact(row.lower()))
                .toList();
        if (equations.stream().anyMatch(row -> row.lower() > row.upper())) {
            draft.infeasible = true;
            return;
        }
        equations = equations.stream()
                .filter(row -> Arrays.stream(row.value()).allMatch(Lattice::isExact))
                .toList();
        int[] columns = equations.stream()
                .flatMapToInt(row -> Arrays.stream(row.index()))
                .sorted()
                .distinct()
                .toArray();
        if (Arrays.stream(columns).noneMatch(col -> draft.upper[col] - draft.lower[col] > WIDE)) return;
        if ((double) equations.size() * equations.size() * columns.length > MOST_WORK) return;
        long[][] byColumn = new long[columns.length][equations.size()];
        long[] sides = new long[equations.size()];
        for (int at = 0; at < sides.length; at++) {
            Row row = equations.get(at);
            sides[at] = (long) row.lower();
            for (int k = 0; k < row.length(); k++) {
                byColumn[Arrays.binarySearch(columns, row.index()[k])][at] = (long) row.value()[k];
            }
        }
        try {
            draft.infeasible = !isSolvable(byColumn, sides, draft.run);
        } catch (ArithmeticException overflow) {
            draft.infeasible = false;
        }
    }

    private static boolean isExact(double number) {
        return number == Math.rint(number) && Math.abs(number) < EXACT;
    }

    private static boolean isSolvable(long[][] columns, long[] sides, Run run) {
        int first = 0;
        for (int row = 0; row < sides.length; row++) {
            run.checkpoint();
            for (int col = first + 1; col < columns.length; col++) {
                while (columns[col][row] != 0) {
                    long[] rest = columns[first];
                    reduce(rest, columns[col], row);
                    columns[first] = columns[col];
                    columns[col] = rest;
                }
            }
            if (first < columns.length && columns[first][row] != 0) reduce(sides, columns[first++], row);
            if (sides[row] != 0) return false;
        }
        return true;
    }

    /** Subtracts the multiple of a column that leaves the remainder of the division in one row. */
    private static void reduce(long[] vector, long[] column, int row) {
        long quotient = vector[row] / column[row];
        for (int at = row; at < vector.length && quotient != 0; at++) {
            vector[at] = Math.subtractExact(vector[at], Math.multiplyExact(quotient, column[at]));
        }
    }
}
