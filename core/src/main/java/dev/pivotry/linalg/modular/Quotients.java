package dev.pivotry.linalg.modular;

import java.math.BigInteger;
import java.util.Arrays;

/** A vector of fractions over one positive denominator, not in lowest terms. Nobody changes the array. */
@SuppressWarnings("ArrayRecordComponent")
public record Quotients(BigInteger[] numerators, BigInteger denominator) {
    /** Returns a new array of zeros. */
    public static BigInteger[] zeros(int count) {
        BigInteger[] zeros = new BigInteger[count];
        Arrays.fill(zeros, BigInteger.ZERO);
        return zeros;
    }

    /** Returns the least common multiple of two positive numbers, quickly if the second divides the first. */
    public static BigInteger lcm(BigInteger a, BigInteger b) {
        return b.equals(BigInteger.ONE) || a.mod(b).signum() == 0
                ? a
                : a.divide(a.gcd(b)).multiply(b);
    }

    /** Returns the numerator at an index. */
    public BigInteger get(int index) {
        return numerators[index];
    }
}
