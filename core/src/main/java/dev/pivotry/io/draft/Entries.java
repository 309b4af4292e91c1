package dev.pivotry.io.draft;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.written.Decimal;
import dev.pivotry.model.written.Handover;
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

    /** Whether each run has had a later major than the one before. */
    private boolean rising = true;

    private boolean zeros;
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
        if (value == 0) zeros = true;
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
        rising &= index > major;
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

    /** Uses up the entries, and starts a problem, which needs its rows and columns. It is dense if that is smaller. */
    public Problem.Builder toBuilder(int rows, int columns) {
        if (repeats) logRepeats();
        boolean dense = size >= SMALLEST_DENSE && 3L * size >= 2L * rows * columns;
        Problem.Builder builder = dense || byRows || repeats || zeros || !rising
                ? Problem.builder(dense ? toDense(rows, columns) : toSparse(rows, columns))
                : handOver(rows, columns);
        Written.attach(builder, Part.ENTRY, written);
        return builder;
    }

    /** The usual MPS file lists its columns in order, so they only need sorting within themselves. */
    private Problem.Builder handOver(int rows, int columns) {
        int[] indices = new int[size];
        double[] entries = new double[size];
        for (int done = 0; done < size; done += values.length) {
            takeBlock();
            System.arraycopy(minors, 0, indices, done, Math.min(minors.length, size - done));
            System.arraycopy(values, 0, entries, done, Math.min(values.length, size - done));
        }
        runStarts[runs] = size;
        int[] starts = new int[columns + 1];
        int col = 0;
        for (int run = 0; run < runs; run++) col = settle(run, col, starts, indices, entries);
        Arrays.fill(starts, col, columns + 1, size);
        Problem.Builder builder = Problem.builder(SparseMatrix.ofColumns(0, 0, new int[1], indices, entries));
        new Handover.OfMatrix(rows, starts, indices, entries).to(builder);
        return builder;
    }

    /** Sorts a run and notes its start, also for the empty columns from {@code col} on; returns the next column. */
    private int settle(int run, int col, int[] starts, int[] indices, double[] entries) {
        int first = runStarts[run];
        int end = runStarts[run + 1];
        for (int empty = col; empty <= runMajors[run]; empty++) starts[empty] = first;
        for (int k = first + 1; k < end; k++) {
            if (indices[k - 1] < indices[k]) continue;
            if (end - first > LONGEST_SORTED_RUN) sortLong(indices, entries, first, end);
            else insert(indices, entries, first, k, indices[k], entries[k]);
        }
        return runMajors[run] + 1;
    }

    /** Puts an entry among the sorted ones from {@code first} up to the free place at {@code end}. */
    private static void insert(int[] indices, double[] entries, int first, int end, int index, double value) {
        int at = end;
        for (; at > first && indices[at - 1] > index; at--) {
            indices[at] = indices[at - 1];
            entries[at] = entries[at - 1];
        }
        indices[at] = index;
        entries[at] = value;
    }

    private static void sortLong(int[] indices, double[] entries, int first, int end) {
        double[] unsorted = Arrays.copyOfRange(entries, first, end);
        long[] order = new long[unsorted.length];
        for (int k = 0; k < order.length; k++) order[k] = (long) indices[first + k] << Integer.SIZE | k;
        Arrays.sort(order);
        for (int k = 0; k < order.length; k++) {
            indices[first + k] = (int) (order[k] >> Integer.SIZE);
            entries[first + k] = unsorted[(int) order[k]];
        }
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

    private Matrix toDense(int rows, int columns) {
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
            insert(toMinors, toValues, floor, k, minors[used], values[used]);
            used++;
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
