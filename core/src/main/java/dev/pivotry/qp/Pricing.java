package dev.pivotry.qp;

import dev.pivotry.lp.tableau.TableauPoint;
import dev.pivotry.model.BasisStatus;
import java.util.Arrays;

/** Picks the variable to move: as Beale asks, one between its bounds if that gains, and then by the steepest edge. */
final class Pricing {
    /** A reduced cost that has the wrong sign by this share of the column's own cost counts, however small it is. */
    private static final double OWN_COST = 1e-2;

    /** The share of the gradient's usual size that rounding leaves in a reduced cost. */
    private static final double ROUNDING = 1e-13;

    /** The factor on the weight of an edge that is passed over. */
    private static final double PENALTY = 1e4;

    /** How far a reduced cost may have the wrong sign. */
    final double tolerance;

    private final TableauPoint point;
    private final double[] tolerances;
    private final double[] penalties;

    /** Prepares the pricing near the present point, with a tolerance relative to the gradient there. */
    Pricing(TableauPoint point, Objective objective, double relativeTolerance) {
        this.point = point;
        double unit = objective.gradientUnit(point.values());
        tolerance = relativeTolerance * unit;
        tolerances = new double[objective.costs.length];
        for (int v = 0; v < tolerances.length; v++) {
            double cost = Math.abs(objective.costs[v]);
            // The check measures in the user's units, where the scaled tolerance may be a large number.
            double checked = relativeTolerance * Math.max(cost, Math.abs(point.objectiveScale()) * point.unit(v));
            tolerances[v] = Math.min(tolerance, Math.max(checked, ROUNDING * unit));
            if (cost > 0) tolerances[v] = Math.min(tolerances[v], OWN_COST * cost);
        }
        penalties = new double[tolerances.length];
        forgive();
    }

    /** Returns the rate at which moving a variable gains, in multiples of its tolerance. */
    double violation(int variable, double reducedCost) {
        double gain = switch (point.status(variable)) {
            case BASIC -> 0;
            case AT_LOWER -> point.lower()[variable] == point.upper()[variable] ? 0 : -reducedCost;
            case AT_UPPER -> reducedCost;
            case FREE -> Math.abs(reducedCost);
        };
        return gain / tolerances[variable];
    }

    /** Returns the best variable that no free variable has replaced, or -1. */
    int choose(double[] reduced, FreeVariables free) {
        int best = -1;
        double bestScore = 0;
        boolean bestIsLoose = false;
        for (int v = 0; v < reduced.length; v++) {
            if (reduced[v] == 0 || !(violation(v, reduced[v]) > 1) || free.isMember(v)) continue;
            boolean loose = point.status(v) == BasisStatus.FREE && penalties[v] == 1;
            double score = reduced[v] * reduced[v] / (point.weight(v) * penalties[v]);
            if (best < 0 || (loose == bestIsLoose ? score > bestScore : loose)) {
                best = v;
                bestScore = score;
                bestIsLoose = loose;
            }
        }
        return best;
    }

    /** Makes other variables come before this one. */
    void passOver(int variable) {
        penalties[variable] *= PENALTY;
    }

    /** Undoes every {@link #passOver}. */
    void forgive() {
        Arrays.fill(penalties, 1);
    }
}
