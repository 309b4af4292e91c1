package dev.pivotry.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes "if a choice is taken, a relation holds" as big-M rows, with each M taken from the variables' bounds. */
final class Implication {
    /** Adding a larger M to a right-hand side would round it by more than the check's tolerance of 1e-6. */
    private static final double LARGEST_M = 1e10;

    private final String place;
    private final Map<Variable, Double> terms = new LinkedHashMap<>();
    private final double constant;

    private Implication(String place, Linear expression) {
        this.place = place;
        constant = Expression.expand(expression, (variable, factor) -> terms.merge(variable, factor, Double::sum));
    }

    /** Returns a row for each side that the relation has, the lower first; one row if it has none. */
    static List<Relation> sides(String name, Linear condition, Relation relation) {
        String place = "constraint " + name;
        Expression off = Logic.not(Logic.require(place, condition));
        Linear left = relation.expression;
        Implication implication = new Implication(place, left);
        List<Relation> sides = new ArrayList<>();
        if (Double.isFinite(relation.lower)) {
            sides.add(left.plus(off.times(implication.bigM(relation.lower, -1))).atLeast(relation.lower));
        }
        if (Double.isFinite(relation.upper)) {
            sides.add(left.minus(off.times(implication.bigM(relation.upper, 1))).atMost(relation.upper));
        }
        return sides.isEmpty() ? List.of(relation) : sides;
    }

    /** Returns how far the expression can pass a bound, upwards (1) or downwards (-1). */
    private double bigM(double bound, int way) {
        double excess = way * (constant - bound);
        double largest = Double.NEGATIVE_INFINITY;
        String widest = "";
        for (Map.Entry<Variable, Double> term : terms.entrySet()) {
            double factor = way * term.getValue();
            if (factor == 0) continue;
            Variable variable = term.getKey();
            double reach = factor * (factor > 0 ? variable.upper() : variable.lower());
            if (variable.type().isSemi()) reach = Math.max(reach, 0);
            excess += reach;
            if (reach <= largest) continue;
            largest = reach;
            widest = (factor > 0 ? "upper" : "lower") + " bound of variable " + variable.name();
        }
        if (excess <= LARGEST_M) return Math.max(excess, 0);
        throw new IllegalArgumentException(place + " cannot be made conditional: "
                + (Double.isInfinite(largest) && largest > 0
                        ? "the " + widest + " is infinite, expected a finite one"
                        : "its big-M would be " + excess + ", expected at most 1e10"
                                + (widest.isEmpty() ? "" : "; tighten the " + widest)));
    }
}
