package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Scans;
import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.lp.MatrixRows;
import dev.pivotry.model.Matrix;
import dev.pivotry.run.Run;
import java.util.Arrays;

/** A scaled matrix with every entry stored, as lines that are its rows or its columns. */
final class DenseOperator implements Operator {
    private static final int BAND = 16;
    private static final int PACE = 1 << 20;

    final double[][] lines;
    final boolean byColumns;
    private final int length;
    private final int linesPerCheckpoint;
    private final long nonzeros;
    private final Scans scans;
    private final Run run;

    DenseOperator(Matrix matrix, double[] rowScale, double[] columnScale, boolean byColumns, Scans scans, Run run) {
        this.byColumns = byColumns;
        this.scans = scans;
        this.run = run;
        int m = matrix.rows();
        int n = matrix.columns();
        nonzeros = matrix.nonzeros();
        length = byColumns ? m : n;
        linesPerCheckpoint = 1 + PACE / (length + 1);
        lines = new double[byColumns ? n : m][];
        for (int k = 0; k < lines.length; k++) {
            pace(k);
            lines[k] = new double[length];
        }
        MatrixRows source = new MatrixRows(matrix, run);
        double[][] band = new double[byColumns ? Math.min(m, BAND) : 0][n];
        for (int top = 0; top < m; top += BAND) {
            int height = Math.min(BAND, m - top);
            for (int i = 0; i < height; i++) {
                double[] row = byColumns ? band[i] : lines[top + i];
                source.copy(top + i, row);
                scans.scale(n, row, rowScale[top + i], columnScale, row);
            }
            for (int col = 0; byColumns && col < n; col++) {
                for (int i = 0; i < height; i++) lines[col][top + i] = band[i][col];
            }
        }
    }

    private void pace(int line) {
        if (line % linesPerCheckpoint == 0) run.checkpoint();
    }

    @Override
    public void times(double[] x, double[] y) {
        if (byColumns) combine(x, y);
        else dots(x, y);
    }

    @Override
    public void transposeTimes(double[] y, double[] x) {
        if (byColumns) dots(y, x);
        else combine(y, x);
    }

    private void dots(double[] vector, double[] result) {
        for (int k = 0; k < lines.length; k++) {
            pace(k);
            result[k] = scans.dot(length, lines[k], 0, vector, 0);
        }
    }

    private void combine(double[] factors, double[] result) {
        Arrays.fill(result, 0, length, 0);
        for (int k = 0; k < lines.length; k++) {
            pace(k);
            if (factors[k] != 0) scans.addMultiple(length, factors[k], lines[k], 0, result, 0);
        }
    }

    @Override
    public Columns columns() {
        int[] start = new int[lines.length + 1];
        int[] index = new int[Math.toIntExact(nonzeros)];
        double[] value = new double[index.length];
        int count = 0;
        for (int k = 0; k < lines.length; k++) {
            pace(k);
            for (int j = 0; j < length; j++) {
                if (lines[k][j] == 0) continue;
                index[count] = j;
                value[count++] = lines[k][j];
            }
            start[k + 1] = count;
        }
        Columns stored = new Columns(length, start, index, value);
        return byColumns ? stored : SparseOperator.transpose(stored, run);
    }
}
