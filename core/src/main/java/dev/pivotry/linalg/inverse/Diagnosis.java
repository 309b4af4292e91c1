package dev.pivotry.linalg.inverse;

import dev.pivotry.kernel.Layout;
import dev.pivotry.linalg.dense.BlockElimination;
import dev.pivotry.linalg.paging.Placement;
import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.model.SingularMatrixException;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.Locale;

/**
 * Tells a singular matrix from a nearly singular one, after an elimination that took every nonzero pivot.
 *
 * <p>The pivots alone cannot: the rounding noise of a large singular matrix exceeds the true pivots of a small Hilbert
 * matrix. So a matrix with a tiny pivot is put to a trial. Take x near the direction that A shrinks most, and solve for
 * it from A x. A regular matrix gives x back, with an error of about its condition times the rounding unit, however it
 * is scaled. A singular one has lost that direction, and gets no digit right.
 */
final class Diagnosis {
    /** Beyond this condition, fewer than five digits of a result are sure. */
    static final double NEARLY_SINGULAR = 1e11;

    /** A pivot above this share of its column's 1-norm is not rounding noise. */
    private static final double TINY_PIVOT = 1e-9;

    /** Pivots below this share are all alike: zeros, or the noise of noise. */
    private static final double NOISE_FLOOR = 1e-17;

    /** A jump of this factor in the sorted pivots parts the noise from the rest. */
    private static final double CLEAR_GAP = 1e3;

    /** Where the pivots fade with no jump, this share counts as zero. */
    private static final double FADED = 1e-15;

    /** The relative error at which no digit is right. */
    private static final double LOST = 0.1;

    private static final int TRIALS = 4;

    private final Run run;
    private final Sheet matrix;
    private final Placement place;
    private final Balance balance;
    private final int n;
    private final double[] shares;

    /** Takes the original matrix, and the pivot of each column of R A, with zero where there was none. */
    Diagnosis(Run run, Sheet matrix, Placement place, Balance balance, double[] pivots) {
        this.run = run;
        this.matrix = matrix;
        this.place = place;
        this.balance = balance;
        this.n = pivots.length;
        this.shares = pivots;
        for (int col = 0; col < n; col++) {
            if (!Double.isFinite(pivots[col])) throw Entries.overflow("elimination");
            shares[col] = pivots[col] == 0 ? 0 : Math.abs(pivots[col]) / balance.columnSums[col];
        }
        for (double pivot : pivots) {
            if (pivot == 0) throw singular();
        }
    }

    /** Returns whether any pivot could be noise. */
    boolean hasTinyPivot() {
        for (double share : shares) {
            if (share <= TINY_PIVOT) return true;
        }
        return false;
    }

    /**
     * Warns if the matrix is nearly singular, and not merely badly scaled.
     *
     * @param condition the condition of A in the 1-norm
     * @param solver solves with R A
     * @throws SingularMatrixException if it is singular
     */
    void judge(double condition, Solver solver) {
        if (condition <= NEARLY_SINGULAR) return;
        Solver balanced = balance.balanced(solver);
        InverseNorm norm = InverseNorm.estimate(n, balanced);
        if (norm.value() <= NEARLY_SINGULAR) return;
        if (hasTinyPivot() && !recovers(balanced, norm.witness())) throw singular();
        double least = condition < norm.value() ? condition : norm.value();
        long lost = Math.min(16, Math.round(Math.log10(least)));
        run.warn(String.format(
                Locale.ROOT,
                "the matrix is nearly singular: its condition estimate is %.1e, so a result may lose %d of 16 digits",
                condition,
                lost));
    }

    private boolean recovers(Solver balanced, double[] witness) {
        double largest = Entries.largest(witness);
        if (!Double.isFinite(largest)) return false;
        double[] x = new double[n];
        double[] b = new double[n];
        for (int trial = 0; trial < TRIALS; trial++) {
            for (int k = 0; k < n; k++) {
                x[k] = witness[k] / largest * (1 + Entries.scatter((long) trial * n + k) / 2) / balance.columnSums[k];
            }
            matrix.forEachRow(run::checkpoint, (row, entries) -> {
                for (int k = 0; k < n; k++) entries[k] *= balance.rowScales[row];
                b[row] = place.kernels().scans().dot(n, entries, 0, x, 0);
            });
            balanced.solve(Layout.PLAIN, b);
            for (int k = 0; k < n; k++) b[k] -= x[k] * balance.columnSums[k];
            if (!(Entries.largest(b) < LOST)) return false;
        }
        return true;
    }

    /** Eliminates again, passing over the columns whose pivots are noise. That overwrites the factors. */
    private SingularMatrixException singular() {
        double noise = noiseLevel();
        double[] negligible = new double[n];
        for (int col = 0; col < n; col++) negligible[col] = noise * balance.columnSums[col];
        place.makeRoom();
        Sheet.LineVisitor writer = place.sheet().rowWriter();
        matrix.forEachRow(run::checkpoint, (row, entries) -> {
            for (int col = 0; col < n; col++) entries[col] *= balance.rowScales[row];
            writer.visit(row, entries);
        });
        int rank = new BlockElimination(place.kernels(), place.strips(), n, negligible)
                .run(place.width(), BlockElimination.Steps.FORWARD, done -> run.checkpoint())
                .rank();
        return new SingularMatrixException(n, Math.min(rank, n - 1));
    }

    /** Returns the middle of the widest jump that starts from a tiny pivot. */
    private double noiseLevel() {
        double[] sorted = Arrays.copyOf(shares, n + 1);
        sorted[n] = 1;
        Arrays.sort(sorted);
        double widest = CLEAR_GAP;
        double level = Math.max(FADED, 2 * sorted[0]);
        for (int k = 0; k < n && sorted[k] <= TINY_PIVOT; k++) {
            double below = Math.max(NOISE_FLOOR, sorted[k]);
            if (sorted[k + 1] / below <= widest) continue;
            widest = sorted[k + 1] / below;
            level = Math.sqrt(below * sorted[k + 1]);
        }
        return level;
    }
}
