package dev.pivotry.tsp.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Distances of which only some are roads. */
public final class Roads implements Distances {
    private final int cities;
    private final @Nullable Distances lengths;
    private final boolean directed;
    private final long[] roads;

    /** Takes the two ends of each road in turn. Without lengths, each road has the length 1. */
    public Roads(int cities, @Nullable Distances lengths, int[] ends, boolean directed) {
        this.cities = cities;
        this.lengths = lengths;
        this.directed = directed;
        roads = new long[ends.length / 2];
        Arrays.setAll(roads, k -> key(ends[2 * k], ends[2 * k + 1]));
        Arrays.sort(roads);
    }

    private long key(int from, int to) {
        return directed || from < to ? (long) from * cities + to : (long) to * cities + from;
    }

    @Override
    public int cities() {
        return cities;
    }

    @Override
    public double between(int from, int to) {
        if (Arrays.binarySearch(roads, key(from, to)) < 0) return Double.POSITIVE_INFINITY;
        return lengths == null ? 1 : lengths.between(from, to);
    }

    @Override
    public boolean isSymmetric() {
        return !directed && (lengths == null || lengths.isSymmetric());
    }

    @Override
    public boolean isWhole() {
        return lengths == null || lengths.isWhole();
    }

    @Override
    public double least() {
        return lengths == null ? 1 : lengths.least();
    }
}
