package dev.pivotry.linalg.sparse;

import java.util.Arrays;

/** A full array of values with a list of the places that are not zero. The fields are open for inner loops. */
public final class SparseVector {
    /** Stands for a sum that cancelled, so that its place is not listed twice. */
    private static final double CANCELLED = 1e-100;

    /** A computed entry this small is rounding error. */
    static final double TINY = 1e-14;

    public final double[] values;
    public final int[] indices;
    public int count;

    /** Makes a zero vector. */
    public SparseVector(int size) {
        values = new double[size];
        indices = new int[size];
    }

    /** Returns 0 for a computed entry that is rounding error, else 1, with no branch for a loop to mispredict. */
    public static int counts(double entry) {
        return (int) ((Double.doubleToRawLongBits(TINY) - Double.doubleToRawLongBits(Math.abs(entry))) >>> 63);
    }

    /**
     * Sets an entry to a multiple of a computed one, or to zero if that is tiny, with no branch. It is listed after the
     * first few; returns their new number.
     */
    int put(int number, int index, double entry, double multiple) {
        int counts = counts(entry);
        indices[number] = index;
        values[index] = Double.longBitsToDouble(Double.doubleToRawLongBits(entry * multiple) & -counts);
        return number + counts;
    }

    /** Makes every entry zero. */
    public void clear() {
        if (count > values.length >> 3) {
            Arrays.fill(values, 0);
        } else {
            for (int k = 0; k < count; k++) values[indices[k]] = 0;
        }
        count = 0;
    }

    /** Adds to one entry. */
    public void add(int index, double term) {
        double old = values[index];
        if (old == 0) indices[count++] = index;
        double sum = old + term;
        values[index] = sum == 0 ? CANCELLED : sum;
    }

    /** Returns the sum of the squares. */
    public double squaredNorm() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double value = values[indices[k]];
            sum += value * value;
        }
        return sum;
    }
}
