package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.linalg.sparse.SparseLu;
import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.run.Run;
import java.util.Arrays;

/**
 * Iterative refinement of solves with the basis. Residuals are summed in twice the working precision, so the result is
 * right to the last digits even where the basis is ill-conditioned, and an entry that should be zero shrinks by many
 * orders of magnitude.
 */
final class Refinement {
    private static final int MOST_ROUNDS = 4;

    /** A correction this small beside the solution leaves an error that is about its square. */
    private static final double CONVERGED = 1e-11;

    /** Splits a number into halves whose products are exact (Veltkamp); fused multiply-add may be slow. */
    private static final double SPLITTER = 0x1p27 + 1;

    private final ScaledLp lp;
    private final Columns matrix;
    private final SparseLu lu;
    private final int[] basic;
    private final Run run;
    private final double[] sums;
    private final double[] errors;
    private final SparseVector correction;

    Refinement(ScaledLp lp, SparseLu lu, int[] basic, Run run) {
        this.lp = lp;
        this.lu = lu;
        this.basic = basic;
        this.run = run;
        matrix = lp.matrix;
        sums = new double[lp.rows];
        errors = new double[lp.rows];
        correction = new SparseVector(lp.rows);
    }

    /** Corrects the basic entries of z so that [A I] z = 0. */
    void refineValues(double[] z) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Arrays.fill(sums, 0);
            for (int col = 0; col < lp.variables; col++) {
                if (z[col] == 0) continue;
                for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                    accumulate(matrix.index()[e], matrix.value()[e], -z[col]);
                }
            }
            double scale = loadResidual();
            lu.ftran(correction);
            for (int k = 0; k < correction.count; k++) {
                int row = correction.indices[k];
                z[basic[row]] += scale * correction.values[row];
            }
            if (scale * largest(correction.values) <= CONVERGED * largest(z)) return;
            run.checkpoint();
        }
    }

    /** Corrects y so that B'y equals the given costs, which are by position. */
    void refineDuals(double[] y, double[] basicCosts) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            for (int row = 0; row < lp.rows; row++) {
                sums[row] = basicCosts[row];
                for (int e = matrix.start()[basic[row]]; e < matrix.start()[basic[row] + 1]; e++) {
                    accumulate(row, matrix.value()[e], -y[matrix.index()[e]]);
                }
            }
            double scale = loadResidual();
            lu.btran(correction);
            for (int k = 0; k < correction.count; k++) {
                int row = correction.indices[k];
                y[row] += scale * correction.values[row];
            }
            if (scale * largest(correction.values) <= CONVERGED * largest(y)) return;
            run.checkpoint();
        }
    }

    /** Adds a product to a sum, and the rounding errors of both steps to its error (Dekker, Knuth). */
    private void accumulate(int at, double first, double second) {
        double product = first * second;
        double firstHigh = high(first);
        double secondHigh = high(second);
        double firstLow = first - firstHigh;
        double secondLow = second - secondHigh;
        double lost =
                firstHigh * secondHigh - product + firstHigh * secondLow + firstLow * secondHigh + firstLow * secondLow;
        double old = sums[at];
        double sum = old + product;
        double added = sum - old;
        sums[at] = sum;
        errors[at] += (old - (sum - added)) + (product - added) + lost;
    }

    private static double high(double value) {
        double stretched = SPLITTER * value;
        return stretched - (stretched - value);
    }

    /** Loads the residual at size 1, where the solves drop none of it, and returns the factor that undoes that. */
    private double loadResidual() {
        for (int row = 0; row < lp.rows; row++) {
            sums[row] += errors[row];
            errors[row] = 0;
        }
        double scale = largest(sums);
        correction.clear();
        for (int row = 0; row < lp.rows; row++) {
            if (sums[row] != 0 && Double.isFinite(sums[row])) correction.add(row, sums[row] / scale);
        }
        return scale;
    }

    static double largest(double[] vector) {
        double size = 0;
        for (double entry : vector) {
            if (Math.abs(entry) > size) size = Math.abs(entry);
        }
        return size;
    }
}
