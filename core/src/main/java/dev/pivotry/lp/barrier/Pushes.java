package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.linalg.sparse.SparseLu;
import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Megiddo's way from complementary values and reduced costs to a basis that has both. A dual push takes a basic
 * variable's reduced cost to zero, and a primal push takes a nonbasic variable to a bound. If another variable blocks
 * the push, the two trade places. Neither changes the objective.
 */
final class Pushes {
    private static final int NONE = -1;

    /** How far a ratio test lets a value or a reduced cost cross its bound, for the sake of a larger pivot. */
    private static final double SLACK = 1e-7;

    /** Smaller rates never block. */
    private static final double LEAST_PIVOT = 1e-4;

    /** An entry of the first basis's inverse beyond this would magnify the errors of the interior point too much. */
    private static final double HUGE = 1e3;

    private final ScaledModel model;
    private final double[] values;
    private final double[] reduced;
    private final Run run;

    /** [A I 0]. The last column fills the places of a first basis that has too few variables. */
    private final Columns matrix;

    private final @Nullable Columns byRows;
    private final SparseLu lu;
    private final int[] basic;
    private final int[] position;
    private final SparseVector column;
    private final SparseVector inverseRow;
    private final SparseVector pivotRow;

    Pushes(ScaledModel model, double[] values, double[] reduced, Run run) {
        this.model = model;
        this.values = values;
        this.reduced = reduced;
        this.run = run;
        Columns a = model.matrix.columns();
        byRows = model.shape == Shape.SPARSE ? SparseOperator.transpose(a, run) : null;
        int entries = a.start()[model.columns];
        int[] start = Arrays.copyOf(a.start(), model.variables + 2);
        int[] index = Arrays.copyOf(a.index(), entries + model.rows);
        double[] value = Arrays.copyOf(a.value(), entries + model.rows);
        for (int row = 0; row < model.rows; row++) {
            start[model.columns + row + 1] = entries + row + 1;
            index[entries + row] = row;
            value[entries + row] = 1;
        }
        start[model.variables + 1] = entries + model.rows;
        matrix = new Columns(model.rows, start, index, value);
        lu = new SparseLu(matrix, run::checkpoint);
        basic = new int[model.rows];
        position = new int[model.variables + 1];
        column = new SparseVector(model.rows);
        inverseRow = new SparseVector(model.rows);
        pivotRow = new SparseVector(model.variables);
    }

    /** Returns the basic variables, given those that are off their bounds, the freest first. */
    int[] toVertex(int[] inside) {
        Arrays.setAll(basic, p -> p < inside.length ? inside[p] : model.variables);
        lu.tighten();
        refactor();
        condition();
        int[] priced = Arrays.stream(basic)
                .filter(j -> reduced[j] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -Math.abs(reduced[j])))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int k = 0; k < priced.length; k++) {
            report(priced.length - k);
            if (position[priced[k]] != NONE) pushDual(priced[k]);
        }
        for (int k = inside.length - 1; k >= 0; k--) {
            report(k);
            if (position[inside[k]] == NONE) pushPrimal(inside[k]);
        }
        return basic;
    }

    /** While the inverse has a huge entry, the logical of its row replaces the variable of its position. */
    private void condition() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < model.rows; round++) {
            run.checkpoint();
            column.clear();
            for (int row = 0; row < model.rows; row++) column.add(row, random.nextDouble(-1, 1));
            lu.ftran(column);
            int place = largest(column);
            lu.btranLeaving(place, inverseRow);
            int row = largest(inverseRow);
            if (!(Math.abs(inverseRow.values[row]) > HUGE) || position[model.columns + row] != NONE) return;
            lu.ftranEntering(model.columns + row, column);
            exchange(place, model.columns + row);
        }
    }

    private static int largest(SparseVector vector) {
        int best = 0;
        for (int k = 0; k < vector.count; k++) {
            if (Math.abs(vector.values[vector.indices[k]]) > Math.abs(vector.values[best])) best = vector.indices[k];
        }
        return best;
    }

    private void report(int left) {
        run.checkpoint();
        if (!run.progressDue()) return;
        double objective = IntStream.range(0, model.columns)
                .mapToDouble(j -> model.cost[j] * values[j])
                .sum();
        run.progress("crossover", model.unscaleObjective(objective), left);
    }

    private void refactor() {
        int replaced = lu.factor(basic);
        for (int k = 0; k < replaced; k++) basic[lu.replacedPosition(k)] = model.columns + lu.replacingRow(k);
        Arrays.fill(position, NONE);
        for (int p = 0; p < basic.length; p++) position[basic[p]] = p;
    }

    /** Exchanges two variables after both solves, unless those disagree on the pivot. */
    private void exchange(int place, int entering) {
        double pivot = column.values[place];
        boolean sound = Math.abs(pivot - matrix.dot(entering, inverseRow.values)) <= 1e-6 * Math.abs(pivot);
        position[basic[place]] = NONE;
        position[entering] = place;
        basic[place] = entering;
        if (sound && pivot != 0) lu.update(place, pivot);
        if (!sound || pivot == 0 || lu.isWorn(model.variables)) refactor();
    }

    private void pushDual(int leaving) {
        int place = position[leaving];
        lu.btranLeaving(place, inverseRow);
        computePivotRow();
        // A step of 1 takes the leaving reduced cost to zero; that of j then falls by its rate.
        double amount = reduced[leaving];
        double limit = 1;
        for (int k = 0; k < pivotRow.count; k++) {
            int j = pivotRow.indices[k];
            limit = Math.min(limit, dualRoom(j, amount, SLACK));
        }
        int entering = NONE;
        double largest = 0;
        for (int k = 0; limit < 1 && k < pivotRow.count; k++) {
            int j = pivotRow.indices[k];
            if (Math.abs(pivotRow.values[j]) > largest && dualRoom(j, amount, 0) <= limit) {
                largest = Math.abs(pivotRow.values[j]);
                entering = j;
            }
        }
        double step = entering == NONE ? amount : amount * dualRoom(entering, amount, 0);
        for (int k = 0; k < pivotRow.count; k++) {
            int j = pivotRow.indices[k];
            if (position[j] == NONE) reduced[j] -= step * pivotRow.values[j];
        }
        reduced[leaving] -= step;
        if (entering == NONE) return;
        reduced[entering] = 0;
        lu.ftranEntering(entering, column);
        exchange(place, entering);
    }

    /** Returns the share of a dual push after which a variable's reduced cost has a sign that its value forbids. */
    private double dualRoom(int j, double amount, double slack) {
        double entry = pivotRow.values[j];
        if (position[j] != NONE || Math.abs(entry) < LEAST_PIVOT) return Double.POSITIVE_INFINITY;
        double rate = amount * entry;
        if (values[j] == (rate > 0 ? model.upper[j] : model.lower[j])) return Double.POSITIVE_INFINITY;
        return (Math.max(0, rate > 0 ? reduced[j] : -reduced[j]) + slack) / Math.abs(rate);
    }

    private void computePivotRow() {
        pivotRow.clear();
        if (byRows == null) {
            model.matrix.transposeTimes(inverseRow.values, pivotRow.values);
            for (int col = 0; col < model.columns; col++) pivotRow.indices[pivotRow.count++] = col;
        }
        for (int k = 0; k < inverseRow.count; k++) {
            int row = inverseRow.indices[k];
            if (byRows != null) byRows.addTo(pivotRow, row, inverseRow.values[row]);
            pivotRow.add(model.columns + row, inverseRow.values[row]);
        }
    }

    private void pushPrimal(int entering) {
        double value = values[entering];
        double target = model.isFree(entering)
                ? 0
                : value - model.lower[entering] <= model.upper[entering] - value
                        ? model.lower[entering]
                        : model.upper[entering];
        double amount = target - value;
        if (amount == 0) return;
        lu.ftranEntering(entering, column);
        double limit = 1;
        for (int k = 0; k < column.count; k++) limit = Math.min(limit, primalRoom(column.indices[k], amount, SLACK));
        int place = NONE;
        double largest = 0;
        for (int k = 0; limit < 1 && k < column.count; k++) {
            int p = column.indices[k];
            if (Math.abs(column.values[p]) > largest && primalRoom(p, amount, 0) <= limit) {
                largest = Math.abs(column.values[p]);
                place = p;
            }
        }
        double step = place == NONE ? amount : amount * primalRoom(place, amount, 0);
        for (int k = 0; k < column.count; k++) {
            int p = column.indices[k];
            values[basic[p]] -= step * column.values[p];
        }
        values[entering] = place == NONE ? target : value + step;
        if (place == NONE) return;
        int leaving = basic[place];
        values[leaving] = amount * column.values[place] > 0 ? model.lower[leaving] : model.upper[leaving];
        lu.btranLeaving(place, inverseRow);
        exchange(place, entering);
    }

    /** Returns the share of a primal push after which the basic variable at a position crosses a bound. */
    private double primalRoom(int place, double amount, double slack) {
        if (Math.abs(column.values[place]) < LEAST_PIVOT) return Double.POSITIVE_INFINITY;
        int j = basic[place];
        double rate = amount * column.values[place];
        double room = rate > 0 ? values[j] - model.lower[j] : model.upper[j] - values[j];
        return (Math.max(0, room) + slack) / Math.abs(rate);
    }
}
