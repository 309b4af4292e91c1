package dev.pivotry.knapsack;

import dev.pivotry.run.Run;
import java.util.BitSet;

/**
 * What is left to decide, as a 0-1 knapsack. The open copies of an item are bundled into pieces of 1, 2, 4 ... and a
 * rest, whose subsets give every count. The pieces fall in value per weight, and each fits alone.
 */
final class Pieces {
    final long capacity;
    final long[] weights;
    final long[] values;

    /** The value of the copies that are taken in any case. */
    final long fixedValue;

    private final long[] fixed;
    private final int[] owners;
    private final long[] sizes;

    Pieces(Scaled items, int[] order, Ranges ranges, Run run) {
        fixed = ranges.least;
        long room = items.capacity;
        long sum = 0;
        for (int item = 0; item < fixed.length; item++) {
            room -= fixed[item] * items.weights[item];
            sum += fixed[item] * items.values[item];
        }
        fixedValue = sum;
        long[] open = new long[fixed.length];
        int count = 0;
        for (int item : order) {
            open[item] = Math.min(ranges.most[item] - fixed[item], room / items.weights[item]);
            count = Math.addExact(count, Long.SIZE - Long.numberOfLeadingZeros(open[item]));
        }
        weights = new long[count];
        values = new long[count];
        owners = new int[count];
        sizes = new long[count];
        int piece = 0;
        for (int item : order) {
            for (long size = 1; open[item] > 0; size *= 2, piece++) {
                Whole.poll(piece, run);
                owners[piece] = item;
                sizes[piece] = Math.min(size, open[item]);
                weights[piece] = sizes[piece] * items.weights[item];
                values[piece] = sizes[piece] * items.values[item];
                open[item] -= sizes[piece];
            }
        }
        capacity = room / Whole.reduce(weights);
    }

    int count() {
        return weights.length;
    }

    /** Returns the copies of each item in a loading of pieces. */
    long[] counts(BitSet taken) {
        long[] counts = fixed.clone();
        for (int piece = taken.nextSetBit(0); piece >= 0; piece = taken.nextSetBit(piece + 1)) {
            counts[owners[piece]] += sizes[piece];
        }
        return counts;
    }
}
