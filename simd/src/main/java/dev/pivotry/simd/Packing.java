package dev.pivotry.simd;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A stage of a knapsack's recursion, in place. It goes down the row, and loads a vector's entries before it stores any,
 * so it reads only old entries however small the weight. Each method returns where the whole vectors ended.
 */
final class Packing {
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;

    private Packing() {}

    static int ints(int from, int to, int weight, int value, int[] best) {
        IntVector gain = IntVector.broadcast(INTS, value);
        int y = to - INTS.length();
        for (; y >= from; y -= INTS.length()) {
            IntVector with = IntVector.fromArray(INTS, best, y - weight).add(gain);
            with.max(IntVector.fromArray(INTS, best, y)).intoArray(best, y);
        }
        return y + INTS.length();
    }

    static int longs(int from, int to, int weight, long value, long[] best) {
        LongVector gain = LongVector.broadcast(LONGS, value);
        int y = to - LONGS.length();
        for (; y >= from; y -= LONGS.length()) {
            LongVector with = LongVector.fromArray(LONGS, best, y - weight).add(gain);
            with.max(LongVector.fromArray(LONGS, best, y)).intoArray(best, y);
        }
        return y + LONGS.length();
    }
}
