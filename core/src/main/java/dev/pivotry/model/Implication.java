package dev.pivotry.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes "if a choice is taken, a relation holds" as big-M rows, with each M taken from the variables' bounds. */
final class Implication {
    /** Adding a larger M to a right-hand side would round it by more than the check's tolerance of 1e-6. */
    private static final double LARGEST_M = 8e9;

    /** An M up to this size moves a side by less than any method would notice. */
    private static final double HARMLESS_M = 1e3;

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
        Implication implication = new Implication(place, relation.expression);
        List<Relation> sides = new ArrayList<>();
        if (Double.isFinite(relation.lower)) sides.add(implication.side(off, relation.lower, -1));
        if (Double.isFinite(relation.upper)) sides.add(implication.side(off, relation.upper, 1));
        return sides.isEmpty() ? List.of(relation) : sides;
    }

    /**
     * Returns the row for an upper (1) or lower (-1) bound. A large M and its side are rounded outwards to where their
     * sum is exact, since the two rows of an equation such as x = 0.1 could otherwise cross.
     */
    private Relation side(Expression off, double bound, int way) {
        double limit = way * (bound - constant);
        double bigM = bigM(limit, way);
        if (bigM > HARMLESS_M) {
            double grid = Math.ulp(bigM + Math.abs(limit));
            limit = grid * Math.ceil(limit / grid);
            bigM = grid * Math.ceil(bigM / grid);
        }
        List<Expression> parts = new ArrayList<>(List.of(off.times(-way * bigM)));
        terms.forEach((variable, factor) -> parts.add(variable.times(factor)));
        return way > 0 ? Linear.sum(parts).atMost(limit) : Linear.sum(parts).atLeast(0 - limit);
    }

    /** Returns by how much the terms, times 1 or -1, can exceed a limit. */
    private double bigM(double limit, int way) {
        double excess = -limit;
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
                        : "its big-M would be " + excess + ", expected at most 8e9"
                                + (widest.isEmpty() ? "" : "; tighten the " + widest)));
    }
}
