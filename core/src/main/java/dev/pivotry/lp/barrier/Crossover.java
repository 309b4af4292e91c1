package dev.pivotry.lp.barrier;

import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * From an interior point near the optimum to a basis. Each variable is put on a bound or given a zero reduced cost,
 * whichever is the smaller change. If that leaves one variable off its bounds for each row, they are the basis;
 * otherwise {@link Pushes} find one.
 */
final class Crossover {
    private Crossover() {}

    static Basis basis(ScaledModel model, Point point, Run run) {
        double[] values = new double[model.variables];
        double[] reduced = new double[model.variables];
        double[] freedom = new double[model.variables];
        for (int j = 0; j < model.variables; j++) {
            values[j] = model.clamp(j, point.values[j]);
            freedom[j] = model.isFixed(j) ? 0 : Double.POSITIVE_INFINITY;
            if (j >= model.columns && model.isFixed(j)) reduced[j] = -point.duals[j - model.columns];
        }
        for (int k = 0; k < model.owner.length; k++) {
            int j = model.owner[k];
            double ratio = point.slacks[k] / point.multipliers[k];
            if (!(ratio < freedom[j])) continue;
            freedom[j] = ratio;
            if (ratio >= 1) continue;
            values[j] = model.bound[k];
            reduced[j] = model.side[k] * point.multipliers[k];
        }
        int[] inside = IntStream.range(0, model.variables)
                .filter(j -> freedom[j] >= 1)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -freedom[j]))
                .mapToInt(Integer::intValue)
                .toArray();
        boolean vertex = inside.length == model.rows && model.shape != Shape.SPARSE;
        int[] basic = vertex ? inside : new Pushes(model, values, reduced, run).toVertex(inside);
        BasisStatus[] statuses = new BasisStatus[model.variables];
        Arrays.setAll(statuses, j -> resting(model, j, values[j]));
        for (int j : basic) statuses[j] = BasisStatus.BASIC;
        return new Basis(
                Arrays.copyOf(statuses, model.columns), Arrays.copyOfRange(statuses, model.columns, model.variables));
    }

    /** A row's activity is minus its logical, so there the sides swap. */
    private static BasisStatus resting(ScaledModel model, int variable, double value) {
        if (model.isFree(variable)) return BasisStatus.FREE;
        if (model.isFixed(variable)) return BasisStatus.AT_LOWER;
        boolean high = model.upper[variable] - value < value - model.lower[variable];
        return high == (variable < model.columns) ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER;
    }
}
