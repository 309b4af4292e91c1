package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.cholesky.Panel;
import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Dense normal equations on the kernels. The unknowns of the matrix's stored lines are eliminated. In rows that leaves
 * A inverse(Q + T) A' + D. In columns it leaves Q + T + A' inverse(D) A over the inequalities, with the equations as a
 * border, since they have no D to divide by.
 */
final class DenseKkt implements Kkt {
    private final ScaledModel model;
    private final DenseOperator matrix;
    private final boolean inRows;
    private final Kernels kernels;
    private final Run run;
    private final Panel panel;

    /** The length of a line, and with the border the order of the factor. */
    private final int inner;

    private final int order;
    private final int[] border;

    /** Where the unknowns of the lines, and those along a line, start in a vector. */
    private final int linesAt;

    private final int innerAt;

    /** The inverse of each line's diagonal entry, or zero if it is not eliminated. */
    private final double[] weights;

    private final Block normal;
    private final Block band;
    private final double[] head;
    private final double[] tail;
    private final double[] sizes;
    private final double[] work;
    private final double[] byLine;

    DenseKkt(ScaledModel model, DenseOperator matrix, Kernels kernels, Run run) {
        this.model = model;
        this.kernels = kernels;
        this.run = run;
        panel = new Panel(kernels);
        this.matrix = matrix;
        inRows = matrix.byColumns;
        inner = inRows ? model.rows : model.columns;
        linesAt = inRows ? 0 : model.columns;
        innerAt = inRows ? model.columns : 0;
        border = IntStream.range(0, inRows ? 0 : model.rows)
                .filter(row -> model.isFixed(model.columns + row))
                .toArray();
        order = inner + border.length;
        weights = new double[matrix.lines];
        head = new double[inner * order];
        tail = new double[border.length * border.length];
        sizes = new double[order];
        work = new double[order];
        byLine = new double[matrix.lines];
        normal = kernels.allocate(order, order);
        band = kernels.allocate(Math.max(1, Math.min(DenseOperator.BAND, matrix.lines)), inner);
        run.note("barrier: dense normal equations of order " + order + ", in the " + (inRows ? "rows" : "columns"));
    }

    @Override
    public double operations() {
        return model.shape.operations(model.problem);
    }

    @Override
    public double entries() {
        return 0.5 * order * order;
    }

    @Override
    public boolean dividesByRows() {
        return !inRows;
    }

    @Override
    public void factor(double[] diagonal, double negligible, double added) {
        panel.begin(negligible, added);
        for (int k = 0; k < matrix.lines; k++) {
            double entry = diagonal[linesAt + k];
            weights[k] = entry >= ABSENT ? 0 : 1 / (inRows ? entry + model.curvature[k] : entry);
        }
        for (int row : border) weights[row] = 0;
        load(diagonal);
        matrix.addSquares(weights, band, normal);
        readSizes(0, inner);
        panel.factor(inner, order, normal, sizes, 0);
        kernels.read(normal, 0, 0, inner, order, head, 0, order);
        int extra = border.length;
        if (extra == 0) return;
        Block corner = normal.at(inner, inner);
        kernels.symmetricUpdate(extra, inner, 1, normal.at(0, inner), normal.at(0, inner), corner);
        readSizes(inner, order);
        panel.factor(extra, extra, corner, sizes, inner);
        kernels.read(corner, 0, 0, extra, extra, tail, 0, extra);
    }

    @Override
    public IntStream weakUnknowns() {
        return Arrays.stream(panel.weakRows()).map(k -> k < inner ? innerAt + k : linesAt + border[k - inner]);
    }

    private void readSizes(int from, int to) {
        for (int k = from; k < to; k++) kernels.read(normal, k, k, 1, 1, sizes, k, 1);
    }

    /** Writes what the lines are added to: the diagonal, the Hessian and the border. */
    private void load(double[] diagonal) {
        kernels.clear(normal, 0, 0, order, order);
        if (!inRows) loadHessian();
        for (int k = 0; k < border.length; k++) {
            run.checkpoint();
            matrix.read(border[k], work);
            kernels.write(normal, 0, inner + k, inner, 1, work, 0, 1);
        }
        for (int i = 0; i < order; i++) {
            work[i] = i < inner ? diagonal[innerAt + i] : diagonal[linesAt + border[i - inner]];
            if (i < inner && !inRows) work[i] += model.curvature[i];
            kernels.write(normal, i, i, 1, 1, work, i, 1);
        }
    }

    private void loadHessian() {
        if (model.hessian instanceof DenseOperator dense) {
            dense.copyTo(normal);
        } else if (model.hessian != null) {
            Columns q = model.hessian.columns();
            for (int col = 0; col < inner; col++) {
                run.checkpoint();
                Arrays.fill(work, col, inner, 0);
                for (int e = q.start()[col]; e < q.start()[col + 1]; e++) work[q.index()[e]] = q.value()[e];
                kernels.write(normal, col, col, 1, inner - col, work, col, inner);
            }
        }
    }

    @Override
    public void solve(double[] vector) {
        // The matrix is [sign N, L'; L, -sign / weights] for the lines L.
        double sign = inRows ? 1 : -1;
        for (int k = 0; k < matrix.lines; k++) byLine[k] = weights[k] * vector[linesAt + k];
        matrix.combine(byLine, work);
        for (int i = 0; i < inner; i++) work[i] += sign * vector[innerAt + i];
        int extra = border.length;
        for (int k = 0; k < extra; k++) work[inner + k] = vector[linesAt + border[k]];
        panel.forward(inner, order, head, work, 0);
        panel.forward(extra, extra, tail, work, inner);
        for (int k = inner; k < order; k++) work[k] = -work[k];
        run.checkpoint();
        panel.backward(extra, extra, tail, work, inner);
        panel.backward(inner, order, head, work, 0);
        System.arraycopy(work, 0, vector, innerAt, inner);
        matrix.dots(work, byLine);
        for (int k = 0; k < matrix.lines; k++) {
            vector[linesAt + k] = sign * weights[k] * (byLine[k] - vector[linesAt + k]);
        }
        for (int k = 0; k < extra; k++) vector[linesAt + border[k]] = -work[inner + k];
    }

    @Override
    public void close() {
        kernels.release(normal);
        kernels.release(band);
    }
}
