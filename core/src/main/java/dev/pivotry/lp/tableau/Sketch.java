package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Scans;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Follows the norms of the tableau's lines, its rows or its columns, while pivots are held back.
 *
 * <p>Devex weights can only grow, and in a full tableau, where every pivot changes every line, they are far off after a
 * few pivots. A count sketch (Charikar, Chen and Farach-Colton) folds each line into a few sums with fixed random
 * signs. Folding is linear, so a pivot updates the sums as it does the tableau, and their squares add up to the line's
 * squared norm within about sqrt(2 / sums) of it, however many pivots have passed.
 */
final class Sketch {
    private final Scans scans;
    private final int size;
    private final int stride;
    private final double[] sums;
    private final double[] folded;
    private final double[] signs;
    private final double[] signed;
    private final double[] ones;
    private int lines;

    /** Creates a sketch of zeros, with this many sums for each line. */
    Sketch(int size, int lines, int length, Scans scans) {
        this.scans = scans;
        this.size = size;
        this.lines = lines;
        stride = Tableau.padded(lines);
        sums = new double[size * stride];
        folded = new double[size];
        signs = new SplittableRandom(4)
                .doubles(length)
                .map(u -> u < 0.5 ? -1 : 1)
                .toArray();
        signed = new double[length];
        ones = new double[length / size];
        Arrays.fill(ones, 1);
    }

    /** Sets one line. */
    void setLine(int line, int length, double[] entries) {
        fold(length, entries);
        for (int b = 0; b < size; b++) sums[b * stride + line] = folded[b];
    }

    /** Adds a multiple of a vector across the lines to their entries at one position. */
    void addAcross(int position, double factor, double[] entries) {
        scans.addMultiple(lines, factor * signs[position], entries, 0, sums, position % size * stride);
    }

    /** Moves the last line into the place of another. */
    void dropLine(int line) {
        lines--;
        for (int b = 0; b < size; b++) sums[b * stride + line] = sums[b * stride + lines];
    }

    /** Clears one line, adds across[k] times a vector to each line k, and writes one plus each squared norm. */
    void pivot(int line, int length, double[] along, double[] across, double[] weights) {
        fold(length, along);
        Arrays.fill(weights, 0, lines, 1);
        for (int b = 0; b < size; b++) {
            sums[b * stride + line] = 0;
            scans.addMultipleAndSquares(lines, folded[b], across, sums, b * stride, weights, 0);
        }
    }

    private void fold(int length, double[] entries) {
        int rounds = length / size;
        scans.scale(length, entries, 1, signs, signed);
        Arrays.fill(folded, 0);
        scans.combine(size, rounds, ones, signed, 0, size, folded, 0);
        scans.addMultiple(length - rounds * size, 1, signed, rounds * size, folded, 0);
    }
}
