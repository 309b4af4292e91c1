package dev.pivotry.io.draft;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.SparseMatrix;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Matrix entries in the order of a file, where they come in runs: down a column in MPS, along a row in LP. An entry
 * takes 12 bytes, in blocks that are never copied to grow and are let go one by one as the matrix is made.
 */
public final class Entries {
    /** Small enough that the collector handles a block as an ordinary object. */
    private static final int BLOCK = 1 << 14;

    /** Below this many entries the storage makes no difference. */
    private static final int SMALLEST_DENSE = 10_000;

    private static final int LONGEST_SORTED_RUN = 64;

    private record Block(int[] minors, double[] values) {}

    private final boolean byRows;
    private final Deque<Block> blocks = new ArrayDeque<>();
    private int[] minors = {};
    private double[] values = {};
    private int used;
    private int[] runMajors = new int[64];
    private int[] runStarts = new int[65];
    private int runs;
    private int major = -1;
    private int size;

    /** Starts an empty list whose runs lie along rows, or else down columns. */
    public Entries(boolean byRows) {
        this.byRows = byRows;
    }

    /** Adds an entry; repeated ones are summed. */
    public void add(int row, int col, double value) {
        if ((byRows ? row : col) != major) startRun(byRows ? row : col);
        if (used == values.length) startBlock();
        minors[used] = byRows ? col : row;
        values[used++] = value;
        size++;
    }

    /** Returns the number of entries added. */
    public int size() {
        return size;
    }

    private void startRun(int index) {
        if (runs == runMajors.length) {
            runMajors = Arrays.copyOf(runMajors, 2 * runs);
            runStarts = Arrays.copyOf(runStarts, 2 * runs + 1);
        }
        major = index;
        runMajors[runs] = index;
        runStarts[runs++] = size;
    }

    private void startBlock() {
        if (size > Integer.MAX_VALUE - 2 * BLOCK) {
            throw new IllegalArgumentException("the matrix has over " + size + " entries, expected fewer");
        }
        int length = Math.min(BLOCK, Math.max(256, size));
        minors = new int[length];
        values = new double[length];
        used = 0;
        blocks.add(new Block(minors, values));
    }

    /** Uses up the entries. The matrix is dense where that takes less memory. */
    public Matrix toMatrix(int rows, int columns) {
        if (size < SMALLEST_DENSE || 3L * size < 2L * rows * columns) return toSparse(rows, columns);
        double[][] data = new double[rows][columns];
        used = values.length;
        runStarts[runs] = size;
        for (int run = 0; run < runs; run++) {
            for (int k = runStarts[run]; k < runStarts[run + 1]; k++) {
                if (used == values.length) takeBlock();
                if (byRows) data[runMajors[run]][minors[used]] += values[used];
                else data[minors[used]][runMajors[run]] += values[used];
                used++;
            }
        }
        double[] gone = {};
        return DenseMatrix.generate(rows, columns, (row, entries) -> {
            System.arraycopy(data[row], 0, entries, 0, columns);
            data[row] = gone;
        });
    }

    /** Uses up the entries. */
    public SparseMatrix toSparse(int rows, int columns) {
        return byRows ? compress(columns, rows).transpose() : compress(rows, columns);
    }

    private SparseMatrix compress(int minorCount, int majorCount) {
        runStarts[runs] = size;
        int[] starts = new int[majorCount + 1];
        for (int run = 0; run < runs; run++) starts[runMajors[run] + 1] += runStarts[run + 1] - runStarts[run];
        for (int k = 0; k < majorCount; k++) starts[k + 1] += starts[k];
        int[] next = starts.clone();
        int[] allMinors = new int[size];
        double[] allValues = new double[size];
        used = values.length;
        for (int run = 0; run < runs; run++) move(run, allMinors, allValues, next);
        return SparseMatrix.ofColumns(minorCount, majorCount, starts, allMinors, allValues);
    }

    /** Moves a run to its place. A short one is sorted on the way, which spares the matrix a sort of everything. */
    private void move(int run, int[] toMinors, double[] toValues, int[] next) {
        int first = next[runMajors[run]];
        int end = first + runStarts[run + 1] - runStarts[run];
        int floor = end - first <= LONGEST_SORTED_RUN ? first : end;
        for (int k = first; k < end; k++) {
            if (used == values.length) takeBlock();
            int at = k;
            for (; at > floor && toMinors[at - 1] > minors[used]; at--) {
                toMinors[at] = toMinors[at - 1];
                toValues[at] = toValues[at - 1];
            }
            toMinors[at] = minors[used];
            toValues[at] = values[used++];
        }
        next[runMajors[run]] = end;
    }

    private void takeBlock() {
        Block block = blocks.remove();
        minors = block.minors();
        values = block.values();
        used = 0;
    }
}
