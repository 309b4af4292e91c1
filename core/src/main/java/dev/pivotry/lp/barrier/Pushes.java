package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Megiddo's way from complementary values and reduced costs to a basis that has both. A dual push takes a basic
 * variable's reduced cost to zero, and a primal push takes a nonbasic variable to a bound. If another variable blocks
 * the push, the two trade places. Neither changes the objective.
 */
final class Pushes {
    private static final int NONE = BasisForm.NONE;

    /** How far a ratio test lets a value or a reduced cost cross its bound, for the sake of a larger pivot. */
    private static final double SLACK = 1e-7;

    /** Smaller rates never block. */
    private static final double LEAST_PIVOT = 1e-7;

    private final ScaledModel model;
    private final double[] values;
    private final double[] reduced;
    private final Run run;

    private final BasisForm form;
    private final int[] basic;
    private final int[] position;

    /** What the first pass of a ratio test could not rule out. */
    private final int[] candidates;

    Pushes(ScaledModel model, BasisForm form, double[] values, double[] reduced, Run run) {
        this.model = model;
        this.form = form;
        this.values = values;
        this.reduced = reduced;
        this.run = run;
        basic = form.basic();
        candidates = new int[model.variables];
        position = form.places();
    }

    /** Returns the basic variables, given those that are off their bounds. */
    int[] toVertex(int[] inside) {
        int[] priced = Vectors.falling(Arrays.stream(basic).filter(j -> reduced[j] != 0), j -> Math.abs(reduced[j]));
        for (int k = 0; k < priced.length; k++) {
            report(priced.length - k);
            if (position[priced[k]] != NONE) pushDual(priced[k]);
        }
        // Neighbouring columns tend to meet the same rows, so in the model's order the solved columns stay shorter.
        Arrays.sort(inside);
        for (int k = inside.length - 1; k >= 0; k--) {
            report(k);
            if (position[inside[k]] == NONE) pushPrimal(inside[k]);
        }
        return basic;
    }

    private void report(int left) {
        run.checkpoint();
        if (!run.progressDue()) return;
        double objective = IntStream.range(0, model.columns)
                .mapToDouble(j -> model.cost[j] * values[j])
                .sum();
        run.progress("crossover", model.unscaleObjective(objective), left);
    }

    private void pushDual(int leaving) {
        int place = position[leaving];
        SparseVector pivotRow = form.row(place);
        // A step of 1 takes the leaving reduced cost to zero; that of j then falls by its rate.
        double amount = reduced[leaving];
        double limit = 1;
        int found = 0;
        for (int k = 0; k < pivotRow.count; k++) {
            int j = pivotRow.indices[k];
            double entry = pivotRow.values[j];
            if (Math.abs(reduced[j]) > Math.max(2 * SLACK, limit * Math.abs(amount * entry))) continue;
            if (dualRoom(j, entry, amount, 0) > limit) continue;
            limit = Math.min(limit, dualRoom(j, entry, amount, SLACK));
            candidates[found++] = j;
        }
        int entering = NONE;
        double largest = 0;
        for (int k = 0; limit < 1 && k < found; k++) {
            int j = candidates[k];
            if (Math.abs(pivotRow.values[j]) > largest && dualRoom(j, pivotRow.values[j], amount, 0) <= limit) {
                largest = Math.abs(pivotRow.values[j]);
                entering = j;
            }
        }
        double step = entering == NONE ? amount : amount * dualRoom(entering, pivotRow.values[entering], amount, 0);
        for (int k = 0; k < pivotRow.count; k++) {
            int j = pivotRow.indices[k];
            if (position[j] == NONE) reduced[j] -= step * pivotRow.values[j];
        }
        reduced[leaving] -= step;
        if (entering == NONE) return;
        reduced[entering] = 0;
        form.exchangeInRow(place, entering);
    }

    /** Returns the share of a dual push after which a variable's reduced cost has a sign that its value forbids. */
    private double dualRoom(int j, double entry, double amount, double slack) {
        if (position[j] != NONE || Math.abs(entry) < LEAST_PIVOT) return Double.POSITIVE_INFINITY;
        double rate = amount * entry;
        if (values[j] == (rate > 0 ? model.upper[j] : model.lower[j])) return Double.POSITIVE_INFINITY;
        return (Math.max(0, rate > 0 ? reduced[j] : -reduced[j]) + slack) / Math.abs(rate);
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
        SparseVector column = form.column(entering);
        double limit = 1;
        int found = 0;
        for (int k = 0; k < column.count; k++) {
            int p = column.indices[k];
            if (primalRoom(column, p, amount, 0) > limit) continue;
            limit = Math.min(limit, primalRoom(column, p, amount, SLACK));
            candidates[found++] = p;
        }
        int place = NONE;
        double largest = 0;
        for (int k = 0; limit < 1 && k < found; k++) {
            int p = candidates[k];
            if (Math.abs(column.values[p]) > largest && primalRoom(column, p, amount, 0) <= limit) {
                largest = Math.abs(column.values[p]);
                place = p;
            }
        }
        double step = place == NONE ? amount : amount * primalRoom(column, place, amount, 0);
        for (int k = 0; k < column.count; k++) {
            int p = column.indices[k];
            values[basic[p]] -= step * column.values[p];
        }
        values[entering] = place == NONE ? target : value + step;
        if (place == NONE) return;
        int leaving = basic[place];
        values[leaving] = amount * column.values[place] > 0 ? model.lower[leaving] : model.upper[leaving];
        form.exchangeInColumn(place, entering);
    }

    /** Returns the share of a primal push after which the basic variable at a position crosses a bound. */
    private double primalRoom(SparseVector column, int place, double amount, double slack) {
        if (Math.abs(column.values[place]) < LEAST_PIVOT) return Double.POSITIVE_INFINITY;
        int j = basic[place];
        double rate = amount * column.values[place];
        double room = rate > 0 ? values[j] - model.lower[j] : model.upper[j] - values[j];
        return (Math.max(0, room) + slack) / Math.abs(rate);
    }
}
