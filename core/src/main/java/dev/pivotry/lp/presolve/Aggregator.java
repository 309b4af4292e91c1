package dev.pivotry.lp.presolve;

import java.util.Arrays;

/**
 * Finds columns for {@link Substitution}: those whose bounds the rows imply, with an equation that is a safe pivot and
 * makes little fill. An inequality serves too if it is all that stops the column from lowering the objective.
 */
final class Aggregator {
    /** The share of the largest entry in its row, or in its column, that a pivot must reach. */
    private static final double PIVOT_SHARE = 0.01;

    /** A singleton's pivot changes no other row, but the row's residual is divided by it. */
    private static final double SINGLETON_SHARE = 1e-6;

    /** The entries that a substitution may add beyond those that it removes. */
    private static final int MOST_GROWTH = 8;

    /** The work of the search, and again of the substitutions, in sweeps over the model. */
    private static final int SWEEPS = 20;

    /** Substitutions stop when the journal is this many times the model's size. */
    private static final int MOST_SAVED = 8;

    private static final int NONE = -1;

    private Aggregator() {}

    /** Substitutes what it can, the cheapest first. */
    static void apply(WorkingModel model) {
        Lines columns = model.columns;
        long limit = model.effort.spent() + SWEEPS * model.originalSize;
        long[] candidates = new long[64];
        int count = 0;
        for (int col = 0; col < columns.count() && model.effort.spent() < limit; col++) {
            if (columns.length[col] == 1) trySingleton(model, col);
            int at = columns.length[col] < 2 ? NONE : pivot(model, col);
            if (at == NONE) continue;
            long product = (columns.length[col] - 1L) * (model.rows.length[columns.index[at]] - 1);
            if (count == candidates.length) candidates = Arrays.copyOf(candidates, 2 * count);
            candidates[count++] = Math.min(product, Integer.MAX_VALUE) << Integer.SIZE | col;
        }
        Arrays.sort(candidates, 0, count);
        limit = model.effort.spent() + SWEEPS * model.originalSize;
        for (int k = 0; k < count && model.effort.spent() < limit; k++) {
            if (model.journal.volume() > MOST_SAVED * model.originalSize) return;
            int col = (int) candidates[k];
            int at = pivot(model, col);
            if (at == NONE) continue;
            int row = columns.index[at];
            long removed = model.rows.length[row] + columns.length[col] - 1L;
            if (model.matrix.fillsAtMost(row, col, removed + MOST_GROWTH)) substitute(model, col, at);
        }
    }

    /** Removes a column with one entry, and its row, if the row implies the column's bounds. */
    static void trySingleton(WorkingModel model, int col) {
        int at = pivot(model, col);
        if (at != NONE) substitute(model, col, at);
    }

    private static void substitute(WorkingModel model, int col, int at) {
        int row = model.columns.index[at];
        double pivot = model.columns.value[at];
        if (!model.isEquation(row)) {
            int side = soleLock(model, col, Side.LOWER) == at ? Side.LOWER : Side.UPPER;
            BindingRow.apply(model, row, Side.times(side, pivot));
        }
        model.count(model.columns.length[col] == 1 ? Rule.FREE_SINGLETON : Rule.SUBSTITUTION);
        Substitution.apply(model, row, col, pivot);
    }

    /** Returns the position, in the column, of the pivot in the shortest row that can be solved for it. */
    private static int pivot(WorkingModel model, int col) {
        if (!model.isContinuous(col)) return NONE;
        Lines columns = model.columns;
        model.effort.add(columns.length[col]);
        boolean equation = false;
        for (int at = columns.start[col], end = columns.end(col); at < end && !equation; at++) {
            equation = model.isEquation(columns.index[at]);
        }
        if (!equation) return inequalityPivot(model, col);
        if (!isImplied(model, col, Side.UPPER) || !isImplied(model, col, Side.LOWER)) return NONE;
        double largest = columns.largest(col);
        int best = NONE;
        int shortest = Integer.MAX_VALUE;
        for (int at = columns.start[col], end = columns.end(col); at < end; at++) {
            int row = columns.index[at];
            if (model.rows.length[row] < shortest && model.isEquation(row) && isSafe(model, at, largest)) {
                best = at;
                shortest = model.rows.length[row];
            }
        }
        return best;
    }

    private static int inequalityPivot(WorkingModel model, int col) {
        int side = Side.LOWER;
        int at = soleLock(model, col, side);
        if (at == NONE) {
            side = Side.UPPER;
            at = soleLock(model, col, side);
        }
        if (at == NONE || !isImplied(model, col, side)) return NONE;
        int row = model.columns.index[at];
        double entry = model.columns.value[at];
        // Once the row binds, it limits the column in the other direction too.
        double bound = model.rowBound(row, Side.times(side, entry));
        boolean free = isImplied(model, col, -side) || model.activities.implies(row, bound, col, entry, -side);
        return free && isSafe(model, at, model.columns.largest(col)) ? at : NONE;
    }

    /** Returns the position of the only row that stops a column on its way to a side that costs nothing more. */
    private static int soleLock(WorkingModel model, int col, int side) {
        if (side * model.cost[col] > 0) return NONE;
        Lines columns = model.columns;
        int lock = NONE;
        for (int at = columns.start[col], end = columns.end(col); at < end; at++) {
            if (!model.locks(columns.index[at], columns.value[at], side)) continue;
            if (lock != NONE) return NONE;
            lock = at;
        }
        return lock;
    }

    /** Returns whether a column's bound is absent, or follows from one of its rows and the other columns' bounds. */
    static boolean isImplied(WorkingModel model, int col, int side) {
        if (Double.isInfinite(model.bound(col, side))) return true;
        Lines columns = model.columns;
        for (int at = columns.start[col], end = columns.end(col); at < end; at++) {
            int row = columns.index[at];
            double entry = columns.value[at];
            double limit = model.rowBound(row, Side.times(side, entry));
            if (model.activities.implies(row, limit, col, entry, side)) return true;
        }
        return false;
    }

    private static boolean isSafe(WorkingModel model, int at, double largestInColumn) {
        double size = Math.abs(model.columns.value[at]);
        int row = model.columns.index[at];
        model.effort.add(model.rows.length[row]);
        double largestInRow = model.rows.largest(row);
        if (size < SINGLETON_SHARE * largestInRow) return false;
        return size >= PIVOT_SHARE * Math.min(largestInColumn, largestInRow);
    }
}
