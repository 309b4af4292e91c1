package dev.pivotry.lp.barrier;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Measures of whole vectors. */
final class Vectors {
    private Vectors() {}

    /** Returns the largest size of an entry; NaN if there is one. */
    static double largest(double[] vector) {
        long bits = 0;
        for (double entry : vector) bits = Math.max(bits, Double.doubleToRawLongBits(entry) & Long.MAX_VALUE);
        return Double.longBitsToDouble(bits);
    }

    /** Sorts indices by falling size, which is not negative and counts to a float's precision. Ties keep rising. */
    static int[] falling(IntStream indices, IntToDoubleFunction size) {
        long[] keys = indices.mapToLong(j -> (long) -Float.floatToIntBits((float) size.applyAsDouble(j)) << 32 | j)
                .toArray();
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}
