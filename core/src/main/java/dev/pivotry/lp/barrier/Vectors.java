package dev.pivotry.lp.barrier;

/** Measures of whole vectors. */
final class Vectors {
    private Vectors() {}

    /** Returns the largest size of an entry; NaN if there is one. */
    static double largest(double[] vector) {
        long bits = 0;
        for (double entry : vector) bits = Math.max(bits, Double.doubleToRawLongBits(entry) & Long.MAX_VALUE);
        return Double.longBitsToDouble(bits);
    }
}
