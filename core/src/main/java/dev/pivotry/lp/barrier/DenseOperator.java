package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Scans;
import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.lp.MatrixRows;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Matrix;
import dev.pivotry.run.Run;
import java.util.Arrays;

/**
 * A scaled matrix with every entry stored, as <em>lines</em> that are its rows or its columns. The backend holds them
 * in slabs, each of which stays in a cache while both products read it. Short lines are the columns of their slab, so
 * that the kernels still get long vectors.
 */
final class DenseOperator implements Operator {
    /** The lines that one symmetric update takes. A slab holds a whole number of such bands. */
    static final int BAND = 360;

    private static final int SLAB_ENTRIES = 1 << 16;
    private static final int SHORT_LINE = 128;

    /** The rows that are read from the user's matrix at once, and the lines that a device scales at once. */
    private static final int GROUP = 40;

    final int lines;
    final int length;
    final boolean byColumns;
    private final boolean turned;
    private final int height;
    private final Block[] slabs;
    private final long nonzeros;
    private final Kernels kernels;
    private final Scans scans;
    private final Run run;
    private final double[] byLine;
    private final double[] alongLine;

    DenseOperator(Matrix matrix, double[] rowScale, double[] columnScale, boolean byColumns, Kernels kernels, Run run) {
        this.byColumns = byColumns;
        this.kernels = kernels;
        this.run = run;
        scans = kernels.scans();
        nonzeros = matrix.nonzeros();
        length = byColumns ? matrix.rows() : matrix.columns();
        lines = byColumns ? matrix.columns() : matrix.rows();
        turned = length < SHORT_LINE && lines > 2 * length;
        height = BAND * Math.max(1, SLAB_ENTRIES / BAND / Math.max(1, length));
        slabs = new Block[(lines + height - 1) / height];
        for (int s = 0; s < slabs.length; s++) {
            run.checkpoint();
            slabs[s] = turned ? kernels.allocate(length, linesOf(s)) : kernels.allocate(linesOf(s), length);
        }
        byLine = new double[Math.min(height, lines)];
        alongLine = new double[length];
        load(matrix, rowScale, columnScale);
    }

    private int linesOf(int slab) {
        return Math.min(height, lines - slab * height);
    }

    private void load(Matrix matrix, double[] rowScale, double[] columnScale) {
        int n = matrix.columns();
        MatrixRows source = new MatrixRows(matrix, run);
        int most = Math.min(GROUP, matrix.rows());
        double[] row = new double[n];
        double[] group = new double[Math.multiplyExact(most, n)];
        Block staged = kernels.allocate(most, n);
        for (int top = 0; top < matrix.rows(); top += GROUP) {
            int rows = Math.min(GROUP, matrix.rows() - top);
            for (int i = 0; i < rows; i++) {
                source.copy(top + i, row);
                scans.scale(n, row, rowScale[top + i], columnScale, row);
                System.arraycopy(row, 0, group, i * n, n);
            }
            kernels.write(staged, 0, 0, rows, n, group, 0, n);
            if (!byColumns) place(rows, n, staged, at(top, 0));
            for (int s = 0; byColumns && s < slabs.length; s++) {
                place(rows, linesOf(s), staged.at(0, s * height), at(s * height, top));
            }
        }
        kernels.release(staged);
    }

    private void place(int rows, int cols, Block from, Block to) {
        if (byColumns == turned) kernels.copy(rows, cols, from, to);
        else kernels.transpose(rows, cols, from, to);
    }

    private Block at(int line, int entry) {
        Block slab = slabs[line / height];
        return turned ? slab.at(entry, line % height) : slab.at(line % height, entry);
    }

    /** Reads a line into the first entries of an array. */
    void read(int line, double[] into) {
        Block slab = slabs[line / height];
        if (turned) kernels.read(slab, 0, line % height, length, 1, into, 0, 1);
        else kernels.read(slab, line % height, 0, 1, length, into, 0, length);
    }

    /** Copies the lines to the rows of a block. */
    void copyTo(Block block) {
        for (int s = 0; s < slabs.length; s++) {
            if (turned) kernels.transpose(length, linesOf(s), slabs[s], block.at(s * height, 0));
            else kernels.copy(linesOf(s), length, slabs[s], block.at(s * height, 0));
        }
    }

    /** Adds to the upper triangle of a block each line's square times its weight. */
    void addSquares(double[] weights, Block band, Block sum) {
        boolean remote = kernels.backend() == Backend.OPENCL;
        Block staged = kernels.allocate(turned ? length : 1, BAND);
        for (int first = 0; first < lines; first += BAND) {
            run.checkpoint();
            int count = Math.min(BAND, lines - first);
            int filled = count;
            if (remote) {
                scaleOnDevice(first, count, weights, band);
            } else if (turned) {
                scaleTurned(first, count, weights, band, staged);
            } else {
                filled = scale(first, count, weights, band);
            }
            kernels.symmetricUpdate(length, filled, 1, band, band, sum);
        }
        kernels.release(staged);
    }

    private int scale(int first, int count, double[] weights, Block band) {
        int filled = 0;
        for (int k = first; k < first + count; k++) {
            if (weights[k] == 0) continue;
            read(k, alongLine);
            double factor = Math.sqrt(weights[k]);
            for (int j = 0; j < length; j++) alongLine[j] *= factor;
            kernels.write(band, filled++, 0, 1, length, alongLine, 0, length);
        }
        return filled;
    }

    private void scaleTurned(int first, int count, double[] weights, Block band, Block staged) {
        double[] roots = new double[count];
        for (int k = 0; k < count; k++) roots[k] = Math.sqrt(weights[first + k]);
        for (int j = 0; j < length; j++) {
            kernels.read(slabs[first / height], j, first % height, 1, count, byLine, 0, count);
            scans.scale(count, byLine, 1, roots, byLine);
            kernels.write(staged, j, 0, 1, count, byLine, 0, count);
        }
        kernels.transpose(length, count, staged, band);
    }

    /** Multiplies by diagonal blocks, which rounds as {@link #scale} does and leaves the lines where they are. */
    private void scaleOnDevice(int first, int count, double[] weights, Block band) {
        double[] factors = new double[count * GROUP];
        for (int k = 0; k < count; k++) factors[k * GROUP + k % GROUP] = Math.sqrt(weights[first + k]);
        Block diagonals = kernels.allocate(count, GROUP);
        kernels.write(diagonals, 0, 0, count, GROUP, factors, 0, GROUP);
        kernels.clear(band, 0, 0, count, length);
        Layout layout = turned ? Layout.TRANSPOSED : Layout.PLAIN;
        for (int k = 0; k < count; k += GROUP) {
            int size = Math.min(GROUP, count - k);
            kernels.multiplyAdd(
                    size, length, size, 1, diagonals.at(k, 0), Layout.PLAIN, at(first + k, 0), layout, band.at(k, 0));
        }
        kernels.release(diagonals);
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

    @Override
    public void both(double[] x, double[] ax, double[] y, double[] aty) {
        Arrays.fill(byColumns ? ax : aty, 0, length, 0);
        for (int s = 0; s < slabs.length; s++) {
            dots(s, byColumns ? y : x, byColumns ? aty : ax);
            combine(s, byColumns ? x : y, byColumns ? ax : aty);
        }
    }

    /** Sets each line's product with a vector. */
    void dots(double[] vector, double[] result) {
        for (int s = 0; s < slabs.length; s++) dots(s, vector, result);
    }

    /** Sets the sum of the lines times their factors. */
    void combine(double[] factors, double[] result) {
        Arrays.fill(result, 0, length, 0);
        for (int s = 0; s < slabs.length; s++) combine(s, factors, result);
    }

    private void dots(int s, double[] vector, double[] result) {
        run.checkpoint();
        if (turned) kernels.transposeTimes(length, linesOf(s), slabs[s], vector, byLine);
        else kernels.times(linesOf(s), length, slabs[s], vector, byLine);
        System.arraycopy(byLine, 0, result, s * height, linesOf(s));
    }

    private void combine(int s, double[] factors, double[] result) {
        run.checkpoint();
        System.arraycopy(factors, s * height, byLine, 0, linesOf(s));
        if (turned) kernels.times(length, linesOf(s), slabs[s], byLine, alongLine);
        else kernels.transposeTimes(linesOf(s), length, slabs[s], byLine, alongLine);
        scans.addMultiple(length, 1, alongLine, 0, result, 0);
    }

    @Override
    public Columns columns() {
        int[] start = new int[lines + 1];
        int[] index = new int[Math.toIntExact(nonzeros)];
        run.checkpoint();
        double[] value = new double[index.length];
        int count = 0;
        for (int k = 0; k < lines; k++) {
            if (k % GROUP == 0) run.checkpoint();
            read(k, alongLine);
            for (int j = 0; j < length; j++) {
                if (alongLine[j] == 0) continue;
                index[count] = j;
                value[count++] = alongLine[j];
            }
            start[k + 1] = count;
        }
        Columns stored = new Columns(length, start, index, value);
        return byColumns ? stored : SparseOperator.transpose(stored, run);
    }

    @Override
    public void close() {
        for (Block slab : slabs) kernels.release(slab);
    }
}
