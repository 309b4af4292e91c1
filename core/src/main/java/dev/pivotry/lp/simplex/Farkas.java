package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.Columns;

/**
 * Tests multipliers y of the rows as a proof of infeasibility: y'[A I] z stays below zero for all z within the bounds.
 */
final class Farkas {
    /** The share of its largest term that may remain of a sum that should vanish. */
    static final double RESIDUAL = 5e-10;

    /** The share of its terms by which a proof must hold. */
    static final double MARGIN = 2e-13;

    /** A proof must also keep this share of the tolerance, or it rests on rounding error in the data. */
    static final double SIGNIFICANT = 0.25;

    /** A sum below this share of its largest term is zero. */
    private static final double CANCELLED = 1e-13;

    final double[] multipliers;

    private final ScaledLp lp;
    private final Tolerances tolerances;

    Farkas(ScaledLp lp, Tolerances tolerances) {
        this.lp = lp;
        this.tolerances = tolerances;
        multipliers = new double[lp.rows];
    }

    /** Takes a row of the inverse times a sign as the multipliers, and returns whether they are a proof. */
    boolean holdsFor(double[] rho, double sign) {
        for (int row = 0; row < lp.rows; row++) {
            double entry = sign * rho[row];
            multipliers[row] = lp.isOpen(lp.columns + row, entry) ? 0 : entry;
        }
        return shortfall() > MARGIN;
    }

    /** Returns the share of its terms by which the multipliers' proof holds, or 0. */
    double shortfall() {
        Columns matrix = lp.matrix;
        double most = 0;
        double terms = 0;
        for (int col = 0; col < lp.variables; col++) {
            double sum = 0;
            double largest = 0;
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                double term = matrix.value()[e] * multipliers[matrix.index()[e]];
                sum += term;
                if (Math.abs(term) > largest) largest = Math.abs(term);
            }
            if (Math.abs(sum) <= CANCELLED * largest) continue;
            if (lp.isOpen(col, sum)) {
                if (Math.abs(sum) > RESIDUAL * largest) return 0;
            } else {
                double bound = sum > 0 ? lp.upper[col] : lp.lower[col];
                most += sum * bound;
                terms += Math.abs(largest * bound);
            }
        }
        return -most > SIGNIFICANT * tolerances.primal ? -most / terms : 0;
    }
}
