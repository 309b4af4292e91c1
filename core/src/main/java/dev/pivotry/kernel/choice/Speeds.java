package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.Work;
import dev.pivotry.model.Backend;

/**
 * How fast a backend is, and from that, how long work will take on it.
 *
 * @param product the operations per second of a large matrix product
 * @param update those of a tableau's rank-k update with its norms
 * @param latency the seconds that it takes to fetch a short column
 * @param transfer the bytes per second between the host's arrays and the backend
 */
record Speeds(double product, double update, double latency, double transfer) {
    /** The pivots that a tableau holds back for one update. */
    static final int RANK = 32;

    /** A tableau fetches a row and a column for each pivot, and clears both. */
    private static final int TRIPS_PER_PIVOT = 3;

    /** The row and the column cross in both directions. */
    private static final int CROSSINGS_PER_PIVOT = 2;

    /** The pivots of a dense solve, per line of the shorter side. */
    private static final int PIVOTS_PER_LINE = 3;

    /** The part of a lopsided tableau that is worked on is at most this many times as long as it is wide. */
    private static final int LOPSIDED = 12;

    /** An elimination's commands for each column cost about as much as this many fetches. */
    private static final int TRIPS_PER_COLUMN = 1;

    /** The columns that one pass over a paged matrix eliminates. */
    private static final int PANEL = 240;

    /** Returns the speeds of one ordinary core, which serve only to tell small work from large. */
    static Speeds typical(Backend backend) {
        double product = backend == Backend.SIMD ? 30e9 : 5e9;
        return new Speeds(product, product / 2, 0, 10e9);
    }

    /** Returns these speeds with so many times the cores. */
    Speeds times(double cores) {
        return new Speeds(product * cores, update * cores, latency, transfer);
    }

    /** Returns the bytes that the work needs to be resident: its matrix, and the panel or the held pivots beside it. */
    static double footprint(Work work) {
        double side = Math.min(PANEL, Math.min(work.rows(), work.cols()));
        return bytes(work) + Double.BYTES * (side * work.rows() + (double) RANK * (work.rows() + work.cols()));
    }

    static double bytes(Work work) {
        return (double) Double.BYTES * work.rows() * work.cols();
    }

    /** Estimates the seconds of dense work. A matrix that is not resident crosses in and out for every panel. */
    double seconds(Work work, boolean resident) {
        double narrow = Math.min(work.rows(), work.cols());
        double wide = Math.max(work.rows(), work.cols());
        if (work.kind() == Work.Kind.TABLEAU) {
            wide = Math.min(wide, LOPSIDED * narrow);
            double pivot = 2 * narrow * wide / update
                    + TRIPS_PER_PIVOT * latency
                    + CROSSINGS_PER_PIVOT * Double.BYTES * (narrow + wide) / transfer;
            return PIVOTS_PER_LINE * narrow * pivot + bytes(work) / transfer;
        }
        double passes = resident ? 1 : Math.ceil(narrow / PANEL);
        return 2 * narrow * narrow * wide / product
                + TRIPS_PER_COLUMN * narrow * latency
                + 2 * passes * bytes(work) / transfer;
    }
}
