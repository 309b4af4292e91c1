package dev.pivotry.lp.rational;

import java.math.BigInteger;

/** The size of a quotient of whole numbers, which may be far outside the range of a double. */
record Ratio(BigInteger numerator, BigInteger denominator) {
    /** Logarithms that differ by more than this decide a comparison; their error is under 1e-6 at 2^31 bits. */
    private static final double CLEAR = 1e-5;

    private static final int KEPT_BITS = 62;

    /** Compares the sizes exactly. Long products are needed only for near ties. */
    int compareSize(Ratio other) {
        if (isZero() || other.isZero()) return Boolean.compare(other.isZero(), isZero());
        double difference = log2() - other.log2();
        if (Math.abs(difference) > CLEAR) return difference < 0 ? -1 : 1;
        return numerator
                .multiply(other.denominator)
                .abs()
                .compareTo(other.numerator.multiply(denominator).abs());
    }

    boolean isZero() {
        return numerator.signum() == 0;
    }

    /** Returns the logarithm of the size, to base 2. */
    double log2() {
        return log2(numerator) - log2(denominator);
    }

    static double log2(BigInteger value) {
        return excess(value) + StrictMath.log(Math.abs(leading(value))) / StrictMath.log(2);
    }

    /** Returns the signed quotient times 2^power, to within a few ulps. */
    double toDouble(int power) {
        return Math.scalb(leading(numerator) / leading(denominator), excess(numerator) - excess(denominator) + power);
    }

    private static int excess(BigInteger value) {
        return Math.max(0, value.bitLength() - KEPT_BITS);
    }

    private static double leading(BigInteger value) {
        return value.shiftRight(excess(value)).doubleValue();
    }
}
