package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * Turns a suspicion of infeasibility or unboundedness into a proof on the problem's own bounds and costs, or finds that
 * it is none, so that the method can go on. The tests are relative to the terms of each sum, so scaling does not change
 * them, and they are a little stricter than the final check's.
 */
final class Rays {
    /** Shares of a refined ray's largest entry below which the others are dropped, tried in turn. */
    private static final double[] NOISE = {1e-24, 1e-18, 1e-15, 1e-12, 1e-9};

    /** The share of its largest term that may remain of a sum that should vanish. */
    private static final double RESIDUAL = 5e-10;

    /** The share of its terms by which a proof must hold. */
    private static final double MARGIN = 2e-13;

    /** A proof must also keep this share of the tolerance, or it rests on rounding error in the data. */
    private static final double SIGNIFICANT = 0.25;

    /** A sum below this share of its largest term is zero. */
    private static final double CANCELLED = 1e-13;

    /** The last proof of infeasibility, by rows. */
    final double[] farkas;

    /** The last proof of unboundedness, by variables. */
    final double[] direction;

    private final Vertex vertex;
    private final ScaledLp lp;
    private final Columns matrix;
    private final double[] sums;
    private final double[] largestTerms;
    private double margin;

    Rays(Vertex vertex) {
        this.vertex = vertex;
        lp = vertex.lp;
        matrix = lp.matrix;
        farkas = new double[lp.rows];
        direction = new double[lp.variables];
        sums = new double[lp.rows];
        largestTerms = new double[lp.rows];
    }

    /** Returns the share of its terms by which the last proof holds. */
    double margin() {
        return margin;
    }

    /** Tries to prove that one basic variable cannot come down (sign 1) or up (sign -1) to its bound. */
    boolean provesRowInfeasible(int row, double sign) {
        Arrays.fill(sums, 0);
        sums[row] = sign;
        return provesInfeasible();
    }

    /** The same from that variable's row of the inverse as it is, which costs far less and mostly suffices. */
    boolean provesRowInfeasible(SparseVector rho, double sign) {
        for (int row = 0; row < lp.rows; row++) {
            double entry = sign * rho.values[row];
            farkas[row] = isOpen(lp.columns + row, entry) ? 0 : entry;
        }
        margin = shortfall();
        return margin > MARGIN;
    }

    /** Tries to prove that the violations which the working costs, each 1, -1 or 0, add up cannot be removed. */
    boolean provesCostsInfeasible() {
        for (int row = 0; row < lp.rows; row++) sums[row] = vertex.cost[vertex.basic[row]];
        return provesInfeasible();
    }

    private boolean provesInfeasible() {
        Arrays.fill(farkas, 0);
        vertex.refinement().refineDuals(farkas, sums);
        double largest = Refinement.largest(farkas);
        for (double noise : NOISE) {
            for (int row = 0; row < lp.rows; row++) {
                double entry = farkas[row];
                if (Math.abs(entry) <= noise * largest || isOpen(lp.columns + row, entry)) farkas[row] = 0;
            }
            margin = shortfall();
            if (margin > MARGIN) return true;
        }
        return false;
    }

    /** Returns how far y'[A I] z stays below zero for all z within the bounds, as a share of its terms. */
    private double shortfall() {
        double most = 0;
        double terms = 0;
        for (int col = 0; col < lp.variables; col++) {
            double sum = 0;
            double largest = 0;
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                double term = matrix.value()[e] * farkas[matrix.index()[e]];
                sum += term;
                if (Math.abs(term) > largest) largest = Math.abs(term);
            }
            if (Math.abs(sum) <= CANCELLED * largest) continue;
            if (isOpen(col, sum)) {
                if (Math.abs(sum) > RESIDUAL * largest) return 0;
            } else {
                double bound = sum > 0 ? lp.upper[col] : lp.lower[col];
                most += sum * bound;
                terms += Math.abs(largest * bound);
            }
        }
        return -most > SIGNIFICANT * vertex.tolerances.primal ? -most / terms : 0;
    }

    /** Tries to prove that moving one nonbasic variable lowers the cost for ever. */
    boolean provesColumnUnbounded(int col, double sign) {
        Arrays.fill(direction, 0);
        direction[col] = sign;
        return provesUnbounded();
    }

    /** Tries to prove that the current point, taken as a direction, lowers the cost for ever. */
    boolean provesPointUnbounded() {
        System.arraycopy(vertex.point(), 0, direction, 0, lp.variables);
        return provesUnbounded();
    }

    private boolean provesUnbounded() {
        vertex.refinement().refineValues(direction);
        double largest = Refinement.largest(direction);
        for (double noise : NOISE) {
            for (int col = 0; col < lp.columns; col++) {
                double entry = direction[col];
                if (Math.abs(entry) <= noise * largest || !isOpen(col, entry)) direction[col] = 0;
            }
            margin = gain();
            if (margin > MARGIN) return true;
        }
        return false;
    }

    /** Returns how fast the cost falls along the direction, as a share of its terms; 0 if a row stops it. */
    private double gain() {
        Arrays.fill(sums, 0);
        Arrays.fill(largestTerms, 0);
        double gain = 0;
        double terms = 0;
        for (int col = 0; col < lp.columns; col++) {
            if (direction[col] == 0) continue;
            gain -= lp.cost[col] * direction[col];
            terms += Math.abs(lp.cost[col] * direction[col]);
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                int row = matrix.index()[e];
                double term = matrix.value()[e] * direction[col];
                sums[row] -= term;
                largestTerms[row] = Math.max(largestTerms[row], Math.abs(term));
            }
        }
        for (int row = 0; row < lp.rows; row++) {
            boolean moves = Math.abs(sums[row]) > RESIDUAL * largestTerms[row];
            if (moves && !isOpen(lp.columns + row, sums[row])) return 0;
        }
        return gain > SIGNIFICANT * vertex.tolerances.dual ? gain / terms : 0;
    }

    /** Returns whether a variable has no bound on the side that a sign points to. */
    private boolean isOpen(int col, double sign) {
        return Double.isInfinite(sign > 0 ? lp.upper[col] : lp.lower[col]);
    }
}
