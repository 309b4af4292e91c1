package dev.pivotry.knapsack;

import dev.pivotry.kernel.Scans;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Bellman's recursion over every capacity: with S(y) the best value within a weight of y, a piece turns it into
 * max(S(y), S(y - w) + v).
 *
 * <p>No decisions are stored. Two rows are formed, one for each half of the pieces; the best way to part the capacity
 * between them gives two smaller knapsacks, which are solved alike (Hirschberg's device). That takes at most twice the
 * work, two rows of memory, and a depth of calls that is the logarithm of the pieces.
 */
final class Table {
    /** The entries between two looks at the limits. */
    private static final int STRETCH = 1 << 20;

    private static final int LONGEST_ROW = 1 << 30;

    private final Pieces pieces;
    private final Best best;
    private final Scans scans;
    private final Run run;

    /** The weight of the pieces before each. */
    private final long[] before;

    private final Row first;
    private final Row second;
    private final BitSet taken = new BitSet();

    /** A row of ints where the values allow, since a vector holds twice as many, and otherwise of longs. */
    private final class Row {
        final int[] narrow;
        final long[] wide;

        Row(int length, boolean isNarrow) {
            narrow = new int[isNarrow ? length : 0];
            wide = new long[isNarrow ? 0 : length];
        }

        long get(int y) {
            return wide.length == 0 ? narrow[y] : wide[y];
        }

        void fill(int from, int to, long value) {
            for (int low = from; low < to; low += STRETCH) {
                int high = Math.min(to, low + STRETCH);
                if (wide.length == 0) Arrays.fill(narrow, low, high, (int) value);
                else Arrays.fill(wide, low, high, value);
                if (high < to) best.checkpoint();
            }
        }

        void pack(int from, int to, int weight, long value) {
            for (int high = to; high > from; high -= STRETCH) {
                int low = Math.max(from, high - STRETCH);
                if (wide.length == 0) scans.pack(low, high, weight, (int) value, narrow);
                else scans.pack(low, high, weight, value, wide);
                best.checkpoint();
            }
        }
    }

    Table(Pieces pieces, Best best, Scans scans, Run run) {
        this.pieces = pieces;
        this.best = best;
        this.scans = scans;
        this.run = run;
        before = new long[pieces.count() + 1];
        for (int piece = 0; piece < pieces.count(); piece++) before[piece + 1] = before[piece] + pieces.weights[piece];
        int length = (int) Math.min(pieces.capacity, before[pieces.count()]) + 1;
        first = new Row(length, isNarrow(best));
        second = new Row(length, isNarrow(best));
    }

    private static boolean isNarrow(Best best) {
        return best.bound <= Integer.MAX_VALUE;
    }

    /** Returns the bytes of the two rows; infinite if no array holds one. */
    static double bytes(Pieces pieces, Best best) {
        if (pieces.capacity >= LONGEST_ROW) return Double.POSITIVE_INFINITY;
        return 2.0 * (pieces.capacity + 1) * (isNarrow(best) ? Integer.BYTES : Long.BYTES);
    }

    void solve() {
        load(0, pieces.count(), (int) pieces.capacity);
        best.offer(taken.stream().mapToLong(piece -> pieces.values[piece]).sum(), taken);
        best.limit(best.value);
    }

    /** Finds a best loading of the pieces in a range. */
    private void load(int from, int to, int capacity) {
        if (before[to] - before[from] <= capacity) {
            taken.set(from, to);
            return;
        }
        if (to - from == 1 || capacity == 0) return;
        int middle = (from + to) >>> 1;
        form(first, from, middle, capacity, before[to] - before[from]);
        form(second, middle, to, capacity, before[to] - before[from]);
        int share = 0;
        long most = -1;
        for (int y = 0; y <= capacity; y++) {
            if (y % STRETCH == STRETCH - 1) best.checkpoint();
            long sum = first.get(y) + second.get(capacity - y);
            if (sum > most) {
                most = sum;
                share = y;
            }
        }
        if (to - from == pieces.count()) {
            best.limit(most);
            if (most <= best.value) return;
        }
        load(from, middle, share);
        load(middle, to, capacity - share);
    }

    /**
     * Forms the row of a range of pieces. Above their weight so far the row is level. Far below the capacity it is left
     * stale, which only understates it: all the pieces to come, of both halves, could not fill the difference.
     */
    private void form(Row row, int from, int to, int capacity, long weightOfBoth) {
        int reach = 0;
        row.fill(0, 1, 0);
        for (int piece = from; piece < to; piece++) {
            if (pieces.weights[piece] > capacity) continue;
            run.iterate();
            int weight = (int) pieces.weights[piece];
            int further = Math.min(capacity, reach + weight);
            row.fill(reach + 1, further + 1, row.get(reach));
            reach = further;
            long toCome = weightOfBoth - (before[piece + 1] - before[from]);
            row.pack(
                    (int) Math.max(weight, Math.min(reach, capacity - toCome)),
                    reach + 1,
                    weight,
                    pieces.values[piece]);
        }
        row.fill(reach + 1, capacity + 1, row.get(reach));
    }
}
