package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import dev.pivotry.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * The pricing weights of one phase: one plus the squared norm of each row of the tableau, for the dual method, or of
 * each column, for the primal one. Every sweep makes them exact. While pivots are held back they follow Devex's rule
 * or, where the pivots are so full that it would soon be far off, a {@link Sketch}.
 */
final class EdgeWeights {
    /** The share of nonzeros in the matrix from which on a sketch saves enough iterations to pay for itself. */
    private static final double FULL = 0.1;

    /** A line gets one sum for this many entries, which keeps the sketch a small part of a pivot's work. */
    private static final int ENTRIES_PER_SUM = 16;

    private static final int LEAST_SUMS = 16;
    private static final int MOST_SUMS = 128;

    private final Tableau tableau;
    private final Norms norms;
    private final Side basic;
    private final Side nonbasic;
    private final Scans scans;
    private final double[] weights;
    private final @Nullable Sketch sketch;

    /** Measures the tableau. */
    EdgeWeights(Dictionary dictionary, Norms norms, Scans scans, Run run) {
        this.norms = norms;
        this.scans = scans;
        tableau = dictionary.tableau;
        basic = dictionary.basic;
        nonbasic = dictionary.nonbasic;
        weights = norms == Norms.ROWS ? basic.weights : nonbasic.weights;
        tableau.flush(norms, weights);
        addOne();
        sketch = tableau.holdsPivots() && dictionary.lp.density() >= FULL ? fold(run) : null;
    }

    private int lines() {
        return norms == Norms.ROWS ? tableau.rows : tableau.cols;
    }

    private int length() {
        return norms == Norms.ROWS ? tableau.cols : tableau.rows;
    }

    private void addOne() {
        for (int k = lines() - 1; k >= 0; k--) weights[k] += 1;
    }

    private Sketch fold(Run run) {
        int size = Math.max(LEAST_SUMS, Math.min(MOST_SUMS, length() / ENTRIES_PER_SUM / 8 * 8));
        Sketch made = new Sketch(size, lines(), length(), scans);
        for (int i = 0; i < tableau.rows; i++) {
            if (i % 64 == 0) run.checkpoint();
            tableau.readRow(i, nonbasic.rates);
            if (norms == Norms.ROWS) made.setLine(i, tableau.cols, nonbasic.rates);
            else made.addAcross(i, 1, nonbasic.rates);
        }
        return made;
    }

    /** Takes note of a pivot whose row and column have been read, before they become the tableau's v and u. */
    void before(int r, int q) {
        boolean byRows = norms == Norms.ROWS;
        double[] across = byRows ? basic.rates : nonbasic.rates;
        if (sketch != null) {
            sketch.addAcross(byRows ? q : r, -1, across);
        } else if (tableau.holdsPivots()) {
            double[] along = byRows ? nonbasic.rates : basic.rates;
            double pivot = basic.rates[r];
            double weight = (1 + scans.dot(length(), along, 0, along, 0)) / (pivot * pivot);
            scans.raiseWeights(lines(), across, weight, weights);
            weights[byRows ? r : q] = weight;
        }
    }

    /** Pivots the tableau on the u and v that the sides' rates now hold. */
    void pivot(int r, int q) {
        if (sketch != null && norms == Norms.ROWS) sketch.pivot(r, length(), nonbasic.rates, basic.rates, weights);
        if (sketch != null && norms == Norms.COLUMNS) sketch.pivot(q, length(), basic.rates, nonbasic.rates, weights);
        if (tableau.pivot(r, q, basic.rates, nonbasic.rates, norms, weights)) addOne();
    }

    /** Takes note that column q, just pivoted on, is about to give its place to the last one. */
    void beforeDrop(int q) {
        if (sketch == null) return;
        if (norms == Norms.COLUMNS) {
            sketch.dropLine(q);
            return;
        }
        int last = tableau.cols - 1;
        sketch.addAcross(q, -nonbasic.rates[q], basic.rates);
        if (q == last) return;
        tableau.readColumn(last, basic.rates);
        sketch.addAcross(last, -1, basic.rates);
        sketch.addAcross(q, 1, basic.rates);
    }
}
