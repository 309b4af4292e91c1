package dev.pivotry.model;

/** An expression with bounds, ready for {@link Model#addConstraint(String, Relation)}. Immutable. */
public final class Relation {
    final Linear expression;
    final double lower;
    final double upper;

    Relation(Linear expression, double lower, double upper) {
        this.expression = expression;
        this.lower = Numbers.lower(lower, "a constraint");
        this.upper = Numbers.upper(upper, "a constraint");
    }
}
