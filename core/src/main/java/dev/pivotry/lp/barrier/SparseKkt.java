package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.cholesky.Ordering;
import dev.pivotry.linalg.cholesky.SparseCholesky;
import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.run.Pace;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sparse Newton system: normal equations in the rows, with the columns that a {@link Reduction} keeps beside them.
 */
final class SparseKkt implements Kkt {
    private static final int DROPPED = -1;

    private final ScaledModel model;
    private final Run run;
    private final SparseCholesky cholesky;
    private final double operations;
    private final long entries;

    /** The step of each unknown in the elimination, or {@link Reduction#ELIMINATED}, and the unknown of each step. */
    private final int[] step;

    private final int[] unknown;

    /** The matrix with its rows renumbered as steps, rising within each column. */
    private final Columns bySteps;

    /** Its transpose, and where each entry of that lies in {@link #bySteps}. */
    private final Columns across;

    private final int[] mirror;

    /** Where each such entry's column ends in {@link #bySteps}, or 0 if it is kept; this saves two scattered reads. */
    private final int[] ends;

    /** The Hessian off its diagonal, with its rows renumbered as steps. */
    private final @Nullable Columns coupling;

    /** The inverse of each eliminated column's diagonal entry. */
    private final double[] weights;

    private final double[] pivots;
    private final double[] work;

    SparseKkt(ScaledModel model, Kernels kernels, Run run) {
        this.model = model;
        this.run = run;
        int n = model.columns;
        Columns a = renumber(
                model.matrix.columns(),
                model.rows,
                (row, col) -> model.isFixed(col) || model.isFree(n + row) ? DROPPED : row);
        Columns q = model.hessian == null
                ? null
                : renumber(
                        model.hessian.columns(),
                        n,
                        (row, col) -> row == col || model.isFixed(col) || model.isFixed(row) ? DROPPED : row);
        Reduction reduction = Reduction.choose(a, SparseOperator.transpose(a, run), q, run);
        int nodes = reduction.nodes;
        Ordering ordering = reduction.ordering.improved(run::checkpoint);
        entries = ordering.entries();
        operations = ordering.operations() + reduction.forming + Reduction.PER_ENTRY / 2 * entries;
        run.note("barrier: a sparse factor of " + entries + " entries and "
                + (long) ordering.operations() + " operations, over the rows and " + (nodes - model.rows)
                + " columns");
        cholesky = new SparseCholesky(ordering, model.rows, kernels, run::checkpoint);
        int[] steps = cholesky.steps();
        step = new int[model.variables];
        unknown = new int[nodes];
        for (int j = 0; j < model.variables; j++) {
            int node = j < n ? reduction.node[j] : j - n;
            step[j] = node == Reduction.ELIMINATED ? node : steps[node];
            if (node != Reduction.ELIMINATED) unknown[step[j]] = j;
        }
        across = SparseOperator.transpose(renumber(a, nodes, (row, col) -> step[n + row]), run);
        bySteps = SparseOperator.transpose(across, run);
        mirror = new int[across.start()[nodes]];
        int[] next = bySteps.start().clone();
        for (int e = 0; e < mirror.length; e++) mirror[e] = next[across.index()[e]]++;
        ends = new int[mirror.length];
        run.checkpoint();
        for (int e = 0; e < ends.length; e++) {
            int col = across.index()[e];
            if (step[col] == Reduction.ELIMINATED) ends[e] = bySteps.start()[col + 1];
        }
        coupling = q == null ? null : renumber(q, nodes, (row, col) -> step[row]);
        weights = new double[n];
        pivots = new double[nodes];
        work = new double[nodes];
    }

    /** Copies a matrix, with each entry moved to the row that a function of its row and column gives, or dropped. */
    private Columns renumber(Columns a, int rows, IntBinaryOperator newRow) {
        int[] start = new int[a.start().length];
        int[] index = new int[a.index().length];
        double[] value = new double[index.length];
        int count = 0;
        for (int col = 0; col < start.length - 1; col++) {
            if (Pace.isDue(col, a.start()[col + 1] - a.start()[col])) run.checkpoint();
            for (int e = a.start()[col]; e < a.start()[col + 1]; e++) {
                index[count] = newRow.applyAsInt(a.index()[e], col);
                value[count] = a.value()[e];
                if (index[count] != DROPPED) count++;
            }
            start[col + 1] = count;
        }
        return new Columns(rows, start, index, value);
    }

    @Override
    public double operations() {
        return operations;
    }

    @Override
    public double entries() {
        return entries;
    }

    @Override
    public boolean dividesByRows() {
        return unknown.length > model.rows;
    }

    @Override
    public void factor(double[] diagonal, double negligible, double added) {
        for (int j = 0; j < model.variables; j++) {
            if (j >= model.columns) {
                pivots[step[j]] = diagonal[j];
            } else if (step[j] == Reduction.ELIMINATED) {
                weights[j] = 1 / (diagonal[j] + model.curvature[j]);
            } else {
                pivots[step[j]] = -diagonal[j] - model.curvature[j];
            }
        }
        cholesky.factor(this::addRow, negligible, added);
    }

    @Override
    public IntStream weakUnknowns() {
        return Arrays.stream(cholesky.weakPivots()).map(k -> unknown[k]);
    }

    private void addRow(int row, int[] place, double[] panel, int offset) {
        panel[offset + place[row]] += pivots[row];
        int own = unknown[row];
        if (own < model.columns) {
            addLater(bySteps, own, 1, place, panel, offset);
            if (coupling != null) addLater(coupling, own, -1, place, panel, offset);
            return;
        }
        int[] index = bySteps.index();
        double[] value = bySteps.value();
        for (int e = across.start()[row]; e < across.start()[row + 1]; e++) {
            int col = across.index()[e];
            if (ends[e] > 0) {
                double factor = across.value()[e] * weights[col];
                for (int f = mirror[e], end = ends[e]; f < end; f++) {
                    panel[offset + place[index[f]]] += factor * value[f];
                }
            } else if (step[col] > row) {
                panel[offset + place[step[col]]] += across.value()[e];
            }
        }
    }

    /** Adds the entries of a kept column that lie in later steps. */
    private void addLater(Columns a, int col, double sign, int[] place, double[] panel, int offset) {
        for (int e = a.start()[col]; e < a.start()[col + 1]; e++) {
            if (a.index()[e] > step[col]) panel[offset + place[a.index()[e]]] += sign * a.value()[e];
        }
    }

    @Override
    public void solve(double[] vector) {
        int[] start = bySteps.start();
        int[] index = bySteps.index();
        double[] value = bySteps.value();
        for (int k = 0; k < work.length; k++) work[k] = vector[unknown[k]];
        for (int col = 0; col < model.columns; col++) {
            double factor = weights[col] * vector[col];
            if (factor == 0) continue;
            for (int e = start[col], end = start[col + 1]; e < end; e++) work[index[e]] += factor * value[e];
        }
        run.checkpoint();
        cholesky.solve(work);
        for (int col = 0; col < model.columns; col++) {
            if (step[col] == Reduction.ELIMINATED) vector[col] = weights[col] * (bySteps.dot(col, work) - vector[col]);
        }
        for (int k = 0; k < work.length; k++) vector[unknown[k]] = work[k];
    }

    @Override
    public void close() {
        cholesky.close();
    }
}
