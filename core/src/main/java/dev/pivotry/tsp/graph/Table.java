package dev.pivotry.tsp.graph;

import dev.pivotry.model.Problem;

/** Distances that are listed. The diagonal means nothing, and an entry from 1e20 up is a missing road. */
public final class Table implements Distances {
    /** Which part of the matrix is listed, row after row. */
    public enum Layout {
        FULL,
        UPPER,
        UPPER_WITH_DIAGONAL,
        LOWER,
        LOWER_WITH_DIAGONAL;

        /** Returns the number of entries. */
        public long entries(long cities) {
            return switch (this) {
                case FULL -> cities * cities;
                case UPPER, LOWER -> cities * (cities - 1) / 2;
                case UPPER_WITH_DIAGONAL, LOWER_WITH_DIAGONAL -> cities * (cities + 1) / 2;
            };
        }

        long place(long cities, int from, int to) {
            long low = Math.min(from, to);
            long high = Math.max(from, to);
            return switch (this) {
                case FULL -> from * cities + to;
                case UPPER -> low * cities - low * (low + 1) / 2 + high - low - 1;
                case UPPER_WITH_DIAGONAL -> low * cities - low * (low + 1) / 2 + high;
                case LOWER -> high * (high - 1) / 2 + low;
                case LOWER_WITH_DIAGONAL -> high * (high + 1) / 2 + low;
            };
        }
    }

    private final int cities;
    private final Layout layout;
    private final Entries entries;
    private boolean symmetric = true;
    private boolean whole = true;
    private double least = Double.POSITIVE_INFINITY;

    /** Takes over the entries. */
    public Table(int cities, Layout layout, Entries entries) {
        this.cities = cities;
        this.layout = layout;
        this.entries = entries;
        for (int from = 0; from < cities; from++) {
            for (int to = 0; to < from; to++) {
                double there = between(from, to);
                double back = between(to, from);
                symmetric &= there == back;
                whole &= there == Math.rint(there) && back == Math.rint(back);
                least = Math.min(least, Math.min(there, back));
            }
        }
    }

    @Override
    public int cities() {
        return cities;
    }

    @Override
    public double between(int from, int to) {
        double entry = entries.get(layout.place(cities, from, to));
        return entry < Problem.INFINITE_BOUND ? entry : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isSymmetric() {
        return symmetric;
    }

    @Override
    public boolean isWhole() {
        return whole;
    }

    @Override
    public double least() {
        return least;
    }
}
