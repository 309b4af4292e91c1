package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Run;
import java.util.Arrays;

/** A scaled matrix by compressed columns. */
record SparseOperator(Columns columns, Run run) implements Operator {
    static SparseOperator of(SparseMatrix matrix, double[] rowScale, double[] columnScale, Run run) {
        int n = matrix.columns();
        int[] start = new int[n + 1];
        int[] index = new int[matrix.start(n)];
        double[] value = new double[index.length];
        for (int col = 0; col < n; col++) {
            if (col % 1024 == 0) run.checkpoint();
            start[col + 1] = matrix.start(col + 1);
            for (int e = start[col]; e < start[col + 1]; e++) {
                index[e] = matrix.rowIndex(e);
                value[e] = matrix.value(e) * rowScale[index[e]] * columnScale[col];
            }
        }
        return new SparseOperator(new Columns(matrix.rows(), start, index, value), run);
    }

    /** Returns the transpose, whose entries rise within each column. */
    static Columns transpose(Columns a, Run run) {
        int n = a.start().length - 1;
        int entries = a.start()[n];
        int[] start = new int[a.rows() + 1];
        for (int e = 0; e < entries; e++) start[a.index()[e] + 1]++;
        for (int row = 0; row < a.rows(); row++) start[row + 1] += start[row];
        int[] next = start.clone();
        int[] index = new int[entries];
        double[] value = new double[entries];
        for (int col = 0; col < n; col++) {
            if (col % 256 == 0) run.checkpoint();
            for (int e = a.start()[col]; e < a.start()[col + 1]; e++) {
                int at = next[a.index()[e]]++;
                index[at] = col;
                value[at] = a.value()[e];
            }
        }
        return new Columns(n, start, index, value);
    }

    @Override
    public void times(double[] x, double[] y) {
        run.checkpoint();
        int[] start = columns.start();
        int[] index = columns.index();
        double[] value = columns.value();
        Arrays.fill(y, 0, columns.rows(), 0);
        for (int col = 0; col < start.length - 1; col++) {
            double factor = x[col];
            for (int e = start[col], end = start[col + 1]; e < end; e++) y[index[e]] += factor * value[e];
        }
    }

    @Override
    public void both(double[] x, double[] ax, double[] y, double[] aty) {
        run.checkpoint();
        int[] start = columns.start();
        int[] index = columns.index();
        double[] value = columns.value();
        Arrays.fill(ax, 0, columns.rows(), 0);
        for (int col = 0, e = 0; col < start.length - 1; col++) {
            double factor = x[col];
            double sum = 0;
            for (int end = start[col + 1]; e < end; e++) {
                ax[index[e]] += factor * value[e];
                sum += value[e] * y[index[e]];
            }
            aty[col] = sum;
        }
    }

    @Override
    public void transposeTimes(double[] y, double[] x) {
        run.checkpoint();
        for (int col = 0; col < columns.start().length - 1; col++) x[col] = columns.dot(col, y);
    }
}
