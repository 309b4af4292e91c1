package dev.pivotry.linalg.inverse;

import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.model.PivotryException;

/** Small loops over the entries of rows and matrices. */
public final class Entries {
    private Entries() {}

    /** Throws if an entry is NaN or infinite, and names the first. */
    public static void requireFinite(String name, Sheet matrix) {
        matrix.forEachRow(() -> {}, (row, entries) -> {
            for (int col = 0; col < entries.length; col++) {
                if (Double.isFinite(entries[col])) continue;
                throw new IllegalArgumentException(
                        name + " entry (" + row + ", " + col + ") is " + entries[col] + ", expected a finite number");
            }
        });
    }

    /** Returns whether the first entries are all finite. */
    public static boolean areFinite(double[] entries, int count) {
        for (int k = 0; k < count; k++) {
            if (!Double.isFinite(entries[k])) return false;
        }
        return true;
    }

    /** Returns the exception for a result that doubles cannot hold. */
    public static PivotryException overflow(String result) {
        return new PivotryException("the " + result + " overflows: it has entries beyond 1e308; rescale the input");
    }

    /** Returns the largest size of an entry, or NaN if there is one. */
    static double largest(double[] entries) {
        double largest = 0;
        for (double entry : entries) largest = Math.max(largest, Math.abs(entry));
        return largest;
    }

    static double sumOfSizes(double[] entries) {
        double sum = 0;
        for (double entry : entries) sum += Math.abs(entry);
        return sum;
    }

    static void addSizes(double[] entries, double[] sums) {
        for (int k = 0; k < entries.length; k++) sums[k] += Math.abs(entries[k]);
    }

    /** Returns the k-th of a fixed sequence of numbers that are spread like random ones between 0 and 1. */
    static double scatter(long k) {
        long bits = (k + 1) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ bits >>> 32) * 0xd6e8feb86659fd93L;
        return ((bits ^ bits >>> 32) * 0xd6e8feb86659fd93L >>> 11) * 0x1p-53;
    }

    /** Returns one of a fixed sequence of vectors whose entries have scattered signs, and sizes from 0.5 to 1.5. */
    static double[] probe(int n, int which) {
        double[] probe = new double[n];
        for (int k = 0; k < n; k++) {
            double value = 2 * scatter((long) which * n + k) - 1;
            probe[k] = value + Math.copySign(0.5, value);
        }
        return probe;
    }
}
