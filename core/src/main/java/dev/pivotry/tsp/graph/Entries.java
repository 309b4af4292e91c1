package dev.pivotry.tsp.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A long list of numbers that grows in pages. A page of whole numbers takes four bytes for each. */
public final class Entries {
    private static final int SHIFT = 12;
    private static final int PAGE = 1 << SHIFT;

    private int[][] whole = new int[1][];
    private double[] @Nullable [] real = new double[1][];
    private long size;

    /** Appends a number. */
    public void add(double value) {
        int page = (int) (size >> SHIFT);
        int at = (int) size++ & (PAGE - 1);
        if (page == whole.length) {
            whole = Arrays.copyOf(whole, 2 * page);
            real = Arrays.copyOf(real, 2 * page);
        }
        if (at == 0) whole[page] = new int[PAGE];
        double[] reals = real[page];
        if (reals == null && value == (int) value) {
            whole[page][at] = (int) value;
            return;
        }
        if (reals == null) {
            reals = Arrays.stream(whole[page]).asDoubleStream().toArray();
            real[page] = reals;
            whole[page] = new int[0];
        }
        reals[at] = value;
    }

    /** Returns the number at a place. */
    public double get(long place) {
        int page = (int) (place >> SHIFT);
        int at = (int) place & (PAGE - 1);
        double[] reals = real[page];
        return reals == null ? whole[page][at] : reals[at];
    }

    /** Returns how many numbers there are. */
    public long size() {
        return size;
    }
}
