package dev.pivotry.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;

/**
 * A sum of multiples of variables and a constant. Immutable. It points at its operands and copies none, so a long chain
 * of {@code plus} takes linear time.
 */
public final class Expression implements Linear {
    private final Linear[] terms;
    private final double[] factors;
    private final double constant;

    private record Pending(Linear term, double factor) {}

    Expression(Linear[] terms, double[] factors, double constant) {
        for (double factor : factors) Numbers.finite(factor, "a coefficient", "");
        for (Linear term : terms) Objects.requireNonNull(term, "a term");
        this.terms = terms;
        this.factors = factors;
        this.constant = Numbers.finite(constant, "a constant term", "");
    }

    /** Returns the relation: this expression is at least a number. */
    public Relation atLeast(double lower) {
        return between(lower, Double.POSITIVE_INFINITY);
    }

    /** Returns the relation: this expression is at most a number. */
    public Relation atMost(double upper) {
        return between(Double.NEGATIVE_INFINITY, upper);
    }

    /** Returns the relation: this expression equals a number. */
    public Relation equalTo(double value) {
        return between(value, value);
    }

    /** Returns the relation: this expression lies between two numbers. */
    public Relation between(double lower, double upper) {
        return new Relation(this, lower, upper);
    }

    /** Hands each term to the sink, left to right and without recursion, and returns the constant. */
    static double expand(Linear root, ObjDoubleConsumer<Variable> sink) {
        double total = 0;
        Deque<Pending> stack = new ArrayDeque<>();
        stack.push(new Pending(root, 1));
        while (!stack.isEmpty()) {
            Pending next = stack.pop();
            if (next.term instanceof Expression sum) {
                total += next.factor * sum.constant;
                for (int k = sum.terms.length - 1; k >= 0; k--) {
                    stack.push(new Pending(sum.terms[k], next.factor * sum.factors[k]));
                }
            } else {
                Variable variable = (Variable) next.term;
                sink.accept(variable, Numbers.finite(next.factor, "the coefficient of ", variable.name()));
            }
        }
        return Numbers.finite(total, "a constant term", "");
    }
}
