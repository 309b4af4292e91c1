package dev.pivotry.knapsack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Loadings none of which is both lighter and worth more than another, by rising weight and so by rising value. Each
 * differs from a base loading in some of the pieces that have been stepped through.
 *
 * <p>A loading's tag says which. Its low half has a bit for each step of the current block of 32; its high half is the
 * place of the loading that it came from when the block began, and the tags of that time are kept.
 */
final class States {
    /** A weight, a value and a tag, in each of two lists. */
    private static final int BYTES_EACH = 6 * Long.BYTES;

    private static final int BLOCK = Integer.SIZE;
    private static final int POLL_MASK = (1 << 16) - 1;

    /** Says whether a loading may still lead to a better one than the best. */
    @FunctionalInterface
    interface Test {
        boolean keeps(long weight, long value);
    }

    long[] weights;
    long[] values;
    int size = 1;

    private long[] tags = new long[1];
    private long[] spareWeights = new long[0];
    private long[] spareValues = spareWeights;
    private long[] spareTags = spareWeights;
    private final BitSet base;
    private final List<long[]> history = new ArrayList<>();
    private long historyBytes;
    private final int[] stepped;
    private int steps;

    States(BitSet base, long weight, long value, int pieces) {
        this.base = base;
        weights = new long[] {weight};
        values = new long[] {value};
        stepped = new int[pieces];
    }

    /** Returns the memory that the next step may need. */
    long bytesAfterStep() {
        return historyBytes + (long) Long.BYTES * size + 2L * size * BYTES_EACH;
    }

    /** Merges the loadings with those in which a piece is changed, which adds a signed weight and value. */
    void step(int piece, long weight, long value, Test test, Best best) {
        if (steps > 0 && steps % BLOCK == 0) {
            history.add(Arrays.copyOf(tags, size));
            historyBytes += (long) Long.BYTES * size;
            for (int k = 0; k < size; k++) tags[k] = (long) k << BLOCK;
        }
        if (spareTags.length < 2 * size) {
            int length = (int) Math.max(2L * size, Math.min(1 << 16, 4L * size));
            spareWeights = spareValues = spareTags = new long[0];
            spareWeights = new long[length];
            best.checkpoint();
            spareValues = new long[length];
            best.checkpoint();
            spareTags = new long[length];
        }
        size = merge(weight, value, 1L << (steps % BLOCK), test, best);
        stepped[steps++] = piece;
        long[] old = weights;
        weights = spareWeights;
        spareWeights = old;
        old = values;
        values = spareValues;
        spareValues = old;
        old = tags;
        tags = spareTags;
        spareTags = old;
    }

    private int merge(long weight, long value, long bit, Test test, Best best) {
        int count = 0;
        long highest = Long.MIN_VALUE;
        for (int kept = 0, changed = 0; kept < size || changed < size; ) {
            if (((kept + changed) & POLL_MASK) == POLL_MASK) best.checkpoint();
            boolean asItIs = changed == size || (kept < size && weights[kept] <= weights[changed] + weight);
            int from = asItIs ? kept++ : changed++;
            long w = asItIs ? weights[from] : weights[from] + weight;
            long v = asItIs ? values[from] : values[from] + value;
            if (v <= highest) continue;
            highest = v;
            if (!test.keeps(w, v)) continue;
            if (count > 0 && spareWeights[count - 1] == w) count--;
            spareWeights[count] = w;
            spareValues[count] = v;
            spareTags[count++] = asItIs ? tags[from] : tags[from] | bit;
        }
        return count;
    }

    /** Returns the place of the best loading within a weight, or -1. */
    int within(long weight) {
        int place = Arrays.binarySearch(weights, 0, size, weight);
        return place >= 0 ? place : -place - 2;
    }

    /** Returns the pieces of a loading. */
    BitSet pieces(int place) {
        BitSet taken = (BitSet) base.clone();
        long tag = tags[place];
        for (int block = history.size(); block >= 0; block--) {
            for (int bits = (int) tag; bits != 0; bits &= bits - 1) {
                taken.flip(stepped[block * BLOCK + Integer.numberOfTrailingZeros(bits)]);
            }
            if (block > 0) tag = history.get(block - 1)[(int) (tag >>> BLOCK)];
        }
        return taken;
    }
}
