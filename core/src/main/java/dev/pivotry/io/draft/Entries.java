package dev.pivotry.io.draft;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.written.Decimal;
import dev.pivotry.model.written.Part;
import dev.pivotry.model.written.Sums;
import dev.pivotry.model.written.Written;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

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
    private final Sums written = new Sums();

    /** Which entries are in {@link #written}. */
    private final BitSet logged = new BitSet();

    private boolean repeats;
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

    /** Adds an entry, with the number as it was written if its double does not tell it. */
    public void add(int row, int col, double value, @Nullable Decimal exact) {
        if (exact != null) {
            logged.set(size);
            written.add(Sums.place(row, col), exact);
        }
        add(row, col, value);
    }

    /** Says that some entries may be at the same place, so that their sum in doubles is not the written one. */
    public void expectRepeats() {
        repeats = true;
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

    /** Uses up the entries, and starts a problem on them. */
    public Problem.Builder toBuilder(int rows, int columns) {
        if (repeats) logRepeats();
        Problem.Builder builder = Problem.builder(toMatrix(rows, columns));
        Written.attach(builder, Part.ENTRY, written);
        return builder;
    }

    /** Puts every entry that shares its place into the side table. */
    private void logRepeats() {
        long[] places = new long[size];
        double[] terms = new double[size];
        int run = -1;
        int k = 0;
        runStarts[runs] = size;
        for (Block block : blocks) {
            for (int at = 0; at < block.values().length && k < size; at++) {
                if (k == runStarts[run + 1]) run++;
                int minor = block.minors()[at];
                places[k] = byRows ? Sums.place(runMajors[run], minor) : Sums.place(minor, runMajors[run]);
                terms[k++] = block.values()[at];
            }
        }
        long[] shared = places.clone();
        Arrays.sort(shared);
        int count = 0;
        for (k = 1; k < size; k++) {
            if (shared[k] == shared[k - 1]) shared[count++] = shared[k];
        }
        for (k = logged.nextClearBit(0); k < size; k = logged.nextClearBit(k + 1)) {
            if (Arrays.binarySearch(shared, 0, count, places[k]) >= 0) {
                written.add(places[k], Decimal.of(terms[k], null));
            }
        }
    }

    /** The matrix is dense where that takes less memory. */
    private Matrix toMatrix(int rows, int columns) {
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
