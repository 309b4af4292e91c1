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

    /** The last proof of infeasibility, by rows. */
    final double[] farkas;

    /** The last proof of unboundedness, by variables. */
    final double[] direction;

    private final Vertex vertex;
    private final ScaledLp lp;
    private final Columns matrix;
    private final double[] sums;
    private final double[] largestTerms;
    private final Farkas test;
    private double margin;

    Rays(Vertex vertex) {
        this.vertex = vertex;
        lp = vertex.lp;
        matrix = lp.matrix;
        test = new Farkas(lp, vertex.tolerances);
        farkas = test.multipliers;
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
        return test.holdsFor(rho.values, sign);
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
                if (Math.abs(entry) <= noise * largest || lp.isOpen(lp.columns + row, entry)) farkas[row] = 0;
            }
            margin = test.shortfall();
            if (margin > Farkas.MARGIN) return true;
        }
        return false;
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
                if (Math.abs(entry) <= noise * largest || !lp.isOpen(col, entry)) direction[col] = 0;
            }
            margin = gain();
            if (margin > Farkas.MARGIN) return true;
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
            boolean moves = Math.abs(sums[row]) > Farkas.RESIDUAL * largestTerms[row];
            if (moves && !lp.isOpen(lp.columns + row, sums[row])) return 0;
        }
        return gain > Farkas.SIGNIFICANT * vertex.tolerances.dual ? gain / terms : 0;
    }
}
