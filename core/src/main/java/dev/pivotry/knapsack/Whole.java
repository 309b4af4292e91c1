package dev.pivotry.knapsack;

import dev.pivotry.run.Run;
import java.math.BigInteger;

/** Exact arithmetic on the whole numbers of a knapsack. */
final class Whole {
    /** No capacity or loading's value exceeds this, so that a sum of several never overflows. */
    static final long LARGEST = 1L << 60;

    private static final int POLL_MASK = (1 << 12) - 1;

    private Whole() {}

    /** Looks at the limits once in a while. */
    static void poll(long count, Run run) {
        if ((count & POLL_MASK) == 0) run.checkpoint();
    }

    /** Compares a b with c d, in 128 bits. */
    static int compareProducts(long a, long b, long c, long d) {
        int high = Long.compare(Math.multiplyHigh(a, b), Math.multiplyHigh(c, d));
        return high != 0 ? high : Long.compareUnsigned(a * b, c * d);
    }

    /** Returns a b - c d. */
    static BigInteger determinant(long a, long b, long c, long d) {
        return product(a, b).subtract(product(c, d));
    }

    static BigInteger product(long a, long b) {
        return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
    }

    /** Divides numbers from 0 by their greatest common divisor, and returns it; 1 if all are 0. */
    static long reduce(long[] numbers) {
        long divisor = 0;
        for (int k = 0; k < numbers.length && divisor != 1; k++) {
            for (long other = numbers[k]; other != 0; ) {
                long rest = divisor % other;
                divisor = other;
                other = rest;
            }
        }
        if (divisor <= 1) return 1;
        for (int k = 0; k < numbers.length; k++) numbers[k] /= divisor;
        return divisor;
    }
}
