package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.linalg.dense.Lu;
import dev.pivotry.lp.LpResult;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The values and duals of a dense problem's basis, from the factors of its core: the basic columns in the rows whose
 * logicals are nonbasic. An optimal basis, as the crossover's nearly always is, thus needs no tableau.
 */
final class DenseVertex {
    /** The first solve, and one step of iterative refinement. */
    private static final int PASSES = 2;

    /** A basis with a larger error in a value or a reduced cost goes to the simplex method. */
    private static final double TOLERANCE = 1e-10;

    private final ScaledModel model;
    private final DenseOperator matrix;
    private final Basis basis;
    private final int[] cols;
    private final int[] rows;
    private final double[] values;
    private final double[] duals;
    private final double[] activities;
    private final double[] prices;

    DenseVertex(ScaledModel model, DenseOperator matrix, Basis basis) {
        this.model = model;
        this.matrix = matrix;
        this.basis = basis;
        cols = IntStream.range(0, model.columns).filter(this::isBasic).toArray();
        rows = IntStream.range(0, model.rows)
                .filter(row -> !isBasic(model.columns + row))
                .toArray();
        values = new double[model.variables];
        Arrays.setAll(values, this::resting);
        duals = new double[model.rows];
        activities = new double[model.rows];
        prices = new double[model.columns];
    }

    private BasisStatus status(int j) {
        return j < model.columns ? basis.column(j) : basis.row(j - model.columns);
    }

    private boolean isBasic(int j) {
        return status(j) == BasisStatus.BASIC;
    }

    /** A row's activity is minus its logical, so there the sides swap. */
    private double resting(int j) {
        if (isBasic(j) || status(j) == BasisStatus.FREE) return 0;
        return (status(j) == BasisStatus.AT_LOWER) == (j < model.columns) ? model.lower[j] : model.upper[j];
    }

    /** Returns the claim that the basis is optimal, or nothing if it is not. */
    Optional<LpResult> optimum(Kernels kernels, Run run) {
        int order = cols.length;
        Block core = kernels.allocate(order, order);
        int[] lines = matrix.byColumns ? cols : rows;
        int[] entries = matrix.byColumns ? rows : cols;
        double[] line = new double[matrix.length];
        double[] work = new double[order];
        for (int i = 0; i < order; i++) {
            run.checkpoint();
            matrix.read(lines[i], line);
            for (int k = 0; k < order; k++) work[k] = line[entries[k]];
            kernels.write(core, i, 0, 1, order, work, 0, order);
        }
        Lu lu = new Lu(kernels, order, order, core);
        matrix.times(values, activities);
        for (int pass = 0; pass < PASSES; pass++) {
            for (int k = 0; k < order; k++) work[k] = -values[model.columns + rows[k]] - activities[rows[k]];
            lu.solve(matrix.byColumns ? Layout.TRANSPOSED : Layout.PLAIN, work);
            for (int k = 0; k < order; k++) values[cols[k]] += work[k];
            for (int k = 0; k < order; k++) work[k] = model.cost[cols[k]] - prices[cols[k]];
            lu.solve(matrix.byColumns ? Layout.PLAIN : Layout.TRANSPOSED, work);
            for (int k = 0; k < order; k++) duals[rows[k]] += work[k];
            matrix.both(values, activities, duals, prices);
        }
        kernels.release(core);
        if (!IntStream.range(0, model.variables).allMatch(this::holds)) return Optional.empty();
        return Optional.of(
                new LpResult(Status.OPTIMAL, model.unscaleValues(values), model.unscaleDuals(duals), null, basis));
    }

    private boolean holds(int j) {
        int row = j - model.columns;
        double value = row < 0 ? values[j] : -activities[row];
        double reduced = row < 0 ? model.cost[j] - prices[j] : -duals[row];
        double miss = Math.abs(value - (isBasic(j) ? model.clamp(j, value) : values[j]));
        boolean allowed = !isBasic(j) && values[j] == (reduced > 0 ? model.lower[j] : model.upper[j]);
        double cost = Math.abs(model.cost[j]);
        // A cost far below the typical one must not hide within the tolerance.
        double size = cost > 0 && !isBasic(j) ? Math.min(1, cost) : Math.max(1, cost);
        return miss <= TOLERANCE * Math.max(1, Math.abs(value))
                && (allowed ? Double.isFinite(reduced) : Math.abs(reduced) <= TOLERANCE * size);
    }
}
