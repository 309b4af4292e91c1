package dev.pivotry.lp;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** The constraint {@code lower <= a'x <= upper}, with open arrays that nobody changes. No column comes twice. */
public record Row(int[] index, double[] value, double lower, double upper) {
    /** Returns the number of entries. */
    public int length() {
        return index.length;
    }

    /** Returns whether the two sides are equal. */
    public boolean isEquation() {
        return lower == upper;
    }

    /** Returns a'x. */
    public double activity(double[] x) {
        double sum = 0;
        for (int k = 0; k < index.length; k++) sum += value[k] * x[index[k]];
        return sum;
    }

    /** Returns how far an activity lies outside the sides; inside them, minus its distance from the nearer. */
    public double excess(double activity) {
        double below = lower - activity;
        double above = activity - upper;
        return below > above ? below : above;
    }

    /** Returns the row with some columns held at values, and their terms moved to the sides. */
    public Row without(IntPredicate held, IntToDoubleFunction at) {
        int[] columns = new int[index.length];
        double[] entries = new double[index.length];
        int count = 0;
        double moved = 0;
        for (int k = 0; k < index.length; k++) {
            if (held.test(index[k])) {
                moved += value[k] * at.applyAsDouble(index[k]);
            } else {
                columns[count] = index[k];
                entries[count++] = value[k];
            }
        }
        return new Row(Arrays.copyOf(columns, count), Arrays.copyOf(entries, count), lower - moved, upper - moved);
    }

    /** Returns the Euclidean length of a. */
    public double norm() {
        double sum = 0;
        for (double entry : value) sum += entry * entry;
        return Math.sqrt(sum);
    }
}
