package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * From an interior point near the optimum to a basis. Each variable is put on a bound or given a zero reduced cost,
 * whichever is the smaller change. If that leaves one variable off its bounds for each row, they are the basis;
 * otherwise {@link Pushes} find one.
 */
final class Crossover {
    /** A pair is decided once its slack and its multiplier are this factor apart. */
    private static final double DECIDED = 3;

    /** A variable whose slack and multiplier are within this factor may yet belong on either side. */
    private static final double DOUBTFUL = 1e4;

    private final ScaledModel model;
    private final Run run;
    private final double[] values;
    private final double[] reduced;

    /** The least ratio of a variable's slacks to their multipliers. */
    private final double[] freedom;

    Crossover(ScaledModel model, Point point, Run run) {
        this.model = model;
        this.run = run;
        values = new double[model.variables];
        reduced = new double[model.variables];
        freedom = new double[model.variables];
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
    }

    /** Returns whether every pair is decided, and just one variable for each row stays off its bounds. */
    static boolean showsVertex(ScaledModel model, Point point) {
        long inside = IntStream.range(0, model.variables)
                .filter(j -> !model.isFixed(j))
                .count();
        for (int k = 0; k < model.owner.length; k++) {
            double ratio = point.slacks[k] / point.multipliers[k];
            if (ratio > 1 / DECIDED && ratio < DECIDED) return false;
            if (ratio < 1) inside--;
        }
        return inside == model.rows;
    }

    /** Returns the freest variables as a basis, if there may be just one for each row off its bounds. */
    Optional<Basis> likelyBasis() {
        int[] ranked = freerThan(1 / DOUBTFUL);
        int m = model.rows;
        if (ranked.length < m || (ranked.length > m && freedom[ranked[m]] > DOUBTFUL)) return Optional.empty();
        return Optional.of(basis(Arrays.copyOf(ranked, m)));
    }

    /** Returns the basis that the pushes reach. */
    Basis pushedBasis(Kernels kernels) {
        int[] inside = freerThan(1);
        if (!(model.matrix instanceof DenseOperator dense)) return push(new SparseForm(model, inside, run), inside);
        try (DenseForm form = new DenseForm(model, dense, inside, kernels, run)) {
            return push(form, inside);
        }
    }

    private Basis push(BasisForm form, int[] inside) {
        return basis(new Pushes(model, form, values, reduced, run).toVertex(inside));
    }

    private int[] freerThan(double least) {
        run.checkpoint();
        int[] ranked =
                Vectors.falling(IntStream.range(0, model.variables).filter(j -> freedom[j] >= least), j -> freedom[j]);
        run.checkpoint();
        return ranked;
    }

    private Basis basis(int[] basic) {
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
