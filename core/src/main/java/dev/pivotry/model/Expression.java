package dev.pivotry.model;

import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A sum of multiples of variables and a constant. Immutable. It points at its operands and copies none, so a long chain
 * of {@code plus} takes linear time.
 */
public final class Expression implements Linear {
    private final Linear[] terms;
    private final double[] factors;
    private final double constant;

    /** A sum that is partly expanded, and the one that it is a term of. */
    private static final class Pending {
        final Expression sum;
        final double factor;
        final @Nullable Pending outer;
        int next;

        Pending(Expression sum, double factor, @Nullable Pending outer) {
            this.sum = sum;
            this.factor = factor;
            this.outer = outer;
        }
    }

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
        if (!(root instanceof Expression whole)) {
            sink.accept((Variable) root, 1);
            return 0;
        }
        double total = whole.constant;
        Pending top = new Pending(whole, 1, null);
        while (top != null) {
            if (top.next == top.sum.terms.length) {
                top = top.outer;
                continue;
            }
            double factor = top.factor * top.sum.factors[top.next];
            Linear term = top.sum.terms[top.next++];
            if (term instanceof Variable variable) {
                sink.accept(variable, Numbers.finite(factor, "the coefficient of ", variable.name()));
            } else {
                top = new Pending((Expression) term, factor, top);
                total += factor * top.sum.constant;
            }
        }
        return Numbers.finite(total, "a constant term", "");
    }
}
