package dev.pivotry;

import dev.pivotry.check.PointCheck;
import dev.pivotry.io.basis.BasisFit;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/**
 * A solution's basis, carried over to a changed problem by name. A new row is basic and a new column rests on its bound
 * nearer to zero, so that the basis stays regular. For each basic column or nonbasic row that is gone, another line
 * changes sides.
 */
final class Carry {
    private final Problem before;
    private final Problem after;
    private final Basis old;

    /** Each line's position in the old problem, or -1 if it is new. */
    private final int[] oldColumns;

    private final int[] oldRows;
    private final BasisStatus[] columns;
    private final BasisStatus[] rows;

    /** The old point in the new problem; zeros if there was none. */
    private final double[] point;

    /** Whether the old point is still where the nonbasic lines put it, as far as their bounds show. */
    private boolean stays;

    Carry(Solution solution, Basis basis, Problem problem) {
        before = solution.problem();
        after = problem;
        old = basis;
        oldColumns = match(after.columns(), after::columnName, before::columnIndex);
        oldRows = match(after.rows(), after::rowName, before::rowIndex);
        columns = new BasisStatus[after.columns()];
        rows = new BasisStatus[after.rows()];
        point = new double[columns.length];
        stays = solution.hasValues();
        carryColumns(stays ? solution.values() : new double[before.columns()]);
        carryRows();
        // A quadratic program's basis may have any number of basic lines.
        if (after.hessian().isEmpty() && before.hessian().isEmpty()) balance();
    }

    private int[] match(int count, IntFunction<String> names, ToIntFunction<String> oldIndex) {
        int[] positions = new int[count];
        boolean same = before.matrix() == after.matrix();
        for (int k = 0; k < count; k++) positions[k] = same ? k : oldIndex.applyAsInt(names.apply(k));
        return positions;
    }

    private void carryColumns(double[] values) {
        for (int col = 0; col < columns.length; col++) {
            int from = oldColumns[col];
            double lower = after.columnLower(col);
            double upper = after.columnUpper(col);
            BasisStatus wish = from < 0 ? BasisStatus.FREE : old.column(from);
            double value = from < 0 ? 0 : values[from];
            columns[col] = wish == BasisStatus.BASIC ? wish : resting(wish, value, lower, upper);
            point[col] = wish == BasisStatus.BASIC ? value : place(columns[col], lower, upper);
            double was = from < 0 ? 0 : place(wish, before.columnLower(from), before.columnUpper(from));
            stays &= wish == BasisStatus.BASIC || point[col] == was;
        }
    }

    private void carryRows() {
        for (int row = 0; row < rows.length; row++) {
            int from = oldRows[row];
            rows[row] = from < 0 ? BasisStatus.BASIC : old.row(from);
            if (rows[row] == BasisStatus.BASIC) continue;
            double was = place(rows[row], before.rowLower(from), before.rowUpper(from));
            rows[row] = resting(rows[row], was, after.rowLower(row), after.rowUpper(row));
            stays &= place(rows[row], after.rowLower(row), after.rowUpper(row)) == was;
        }
    }

    /** A line that lay on one of its new bounds stays there, which matters where it was fixed; a free one goes near. */
    private static BasisStatus resting(BasisStatus wish, double value, double lower, double upper) {
        boolean free = wish == BasisStatus.FREE || value == lower || value == upper;
        BasisStatus nearer = upper - value < value - lower ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER;
        return BasisFit.allowed(free ? nearer : wish, lower, upper);
    }

    private static double place(BasisStatus status, double lower, double upper) {
        double bound = status == BasisStatus.AT_UPPER ? upper : lower;
        return status == BasisStatus.FREE || Double.isInfinite(bound) ? 0 : bound;
    }

    /** Brings the number of basic lines back to that of the rows. What is left undone, the method mends. */
    private void balance() {
        long surplus = basic(columns) + basic(rows) - rows.length;
        if (surplus == 0) return;
        SparseMatrix matrix = before.matrix().toSparse();
        int[] newColumns = inverse(oldColumns, before.columns());
        int[] newRows = inverse(oldRows, before.rows());
        for (int col = 0; surplus < 0 && col < newColumns.length; col++) {
            if (newColumns[col] < 0 && old.column(col) == BasisStatus.BASIC && freeRow(matrix, col, newRows)) surplus++;
        }
        SparseMatrix byRow = surplus > 0 ? matrix.transpose() : matrix;
        for (int row = 0; surplus > 0 && row < newRows.length; row++) {
            if (newRows[row] < 0 && old.row(row) != BasisStatus.BASIC && restColumn(byRow, row, newColumns)) surplus--;
        }
    }

    /** Makes basic the nonbasic row in which a lost column had its largest entry. */
    private boolean freeRow(SparseMatrix matrix, int lost, int[] newRows) {
        int row = largest(matrix, lost, newRows, rows, false);
        if (row >= 0) rows[row] = BasisStatus.BASIC;
        return row >= 0;
    }

    /** Makes nonbasic the basic column that had the largest entry in a lost row. */
    private boolean restColumn(SparseMatrix byRow, int lost, int[] newColumns) {
        int col = largest(byRow, lost, newColumns, columns, true);
        if (col < 0) return false;
        columns[col] = resting(BasisStatus.FREE, point[col], after.columnLower(col), after.columnUpper(col));
        return true;
    }

    private static int largest(SparseMatrix lines, int line, int[] places, BasisStatus[] statuses, boolean basic) {
        int best = -1;
        double size = 0;
        for (int k = lines.start(line); k < lines.start(line + 1); k++) {
            int place = places[lines.rowIndex(k)];
            if (place < 0 || (statuses[place] == BasisStatus.BASIC) != basic) continue;
            if (Math.abs(lines.value(k)) <= size) continue;
            size = Math.abs(lines.value(k));
            best = place;
        }
        return best;
    }

    private static long basic(BasisStatus[] statuses) {
        long count = 0;
        for (BasisStatus status : statuses) count += status == BasisStatus.BASIC ? 1 : 0;
        return count;
    }

    private static int[] inverse(int[] oldPositions, int oldCount) {
        int[] places = new int[oldCount];
        Arrays.fill(places, -1);
        for (int k = 0; k < oldPositions.length; k++) {
            if (oldPositions[k] >= 0) places[oldPositions[k]] = k;
        }
        return places;
    }

    Basis basis() {
        return new Basis(columns, rows);
    }

    /** Returns whether the old point is still feasible, as after new costs, new columns or removed rows. */
    boolean isFeasible() {
        return stays && new PointCheck(after, point).feasibility().passed();
    }
}
