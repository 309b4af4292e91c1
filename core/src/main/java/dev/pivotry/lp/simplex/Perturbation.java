package dev.pivotry.lp.simplex;

import java.util.SplittableRandom;

/** Breaks the ties of a degenerate vertex by small random changes, which always make it more feasible. */
final class Perturbation {
    /** Sizes relative to the tolerance: a change must stand out from what Harris's test treats as equal. */
    private static final double COST_SIZE = 500;

    private static final double BOUND_SIZE = 500;

    private final Vertex vertex;
    private final SplittableRandom random = new SplittableRandom(1);

    Perturbation(Vertex vertex) {
        this.vertex = vertex;
    }

    /** Moves each nonbasic reduced cost away from zero. */
    void perturbCosts() {
        perturbCosts(COST_SIZE);
    }

    /** The same by a multiple of the tolerance. */
    void perturbCosts(double size) {
        for (int col = 0; col < vertex.lp.variables; col++) {
            byte move = vertex.move[col];
            if (move == 0 || move == Vertex.EITHER_WAY) continue;
            double change = size * vertex.tolerances.dual * (1 + Math.abs(vertex.cost[col])) * draw();
            vertex.shiftCost(col, vertex.reducedCosts[col] + move * change);
        }
    }

    /** Returns a reduced cost that is safely feasible for a nonbasic variable. */
    double feasibleReducedCost(int col) {
        return vertex.move[col] == Vertex.EITHER_WAY ? 0 : vertex.move[col] * vertex.tolerances.dual * draw();
    }

    /** Widens the bounds of a basic variable, unless it is fixed: such a one leaves the basis for good. */
    void perturbBounds(int row) {
        double lower = vertex.basicLower[row];
        double upper = vertex.basicUpper[row];
        if (lower == upper) return;
        double size = BOUND_SIZE * vertex.tolerances.primal * draw();
        vertex.setBasicBounds(row, lower - size * (1 + Math.abs(lower)), upper + size * (1 + Math.abs(upper)));
    }

    private double draw() {
        return 1 + random.nextDouble();
    }
}
