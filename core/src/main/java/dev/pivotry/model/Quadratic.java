package dev.pivotry.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;

/**
 * An objective with products of variables. Immutable. It means what it says: no term is halved, unlike the Hessian of a
 * {@link Problem}.
 *
 * <pre>{@code
 * model.minimize(x.minus(3).squared().plus(x.times(y)).plus(y.squared().times(2)));
 * model.maximize(Linear.dot(returns, shares).minus(Quadratic.form(covariance, shares).times(aversion)));
 * }</pre>
 */
public final class Quadratic {
    private static final ObjDoubleConsumer<Polynomial> NO_TERM = (sum, factor) -> {};

    /** Adds a multiple of the expression's own term, which stands beside its parts. */
    private final ObjDoubleConsumer<Polynomial> term;

    private final Quadratic[] parts;
    private final double factor;

    private record Pending(Quadratic part, double factor) {}

    private Quadratic(ObjDoubleConsumer<Polynomial> term, double factor, Quadratic... parts) {
        for (Quadratic part : parts) Objects.requireNonNull(part, "a term");
        this.term = term;
        this.factor = Numbers.finite(factor, "a coefficient", "");
        this.parts = parts;
    }

    static Quadratic of(Linear linear) {
        Objects.requireNonNull(linear, "a term");
        return new Quadratic((sum, factor) -> sum.add(factor, linear), 1);
    }

    static Quadratic product(Linear left, Linear right) {
        Objects.requireNonNull(right, "a factor");
        return new Quadratic((sum, factor) -> sum.addProduct(factor, left, right), 1);
    }

    /** Returns x'Mx, for a dense or sparse square matrix M, which need not be symmetric. */
    public static Quadratic form(Matrix matrix, Linear... x) {
        if (matrix.rows() != x.length || matrix.columns() != x.length) {
            throw new IllegalArgumentException("the matrix of the form is " + matrix.rows() + " x " + matrix.columns()
                    + ", expected " + x.length + " x " + x.length);
        }
        Linear[] terms = x.clone();
        Arrays.stream(terms).forEach(term -> Objects.requireNonNull(term, "a term"));
        return new Quadratic((sum, factor) -> sum.addForm(factor, matrix, terms), 1);
    }

    /** Returns the sum of the terms. */
    public static Quadratic sum(Quadratic... terms) {
        return new Quadratic(NO_TERM, 1, terms.clone());
    }

    /** Returns the sum of the terms. */
    public static Quadratic sum(Collection<Quadratic> terms) {
        return sum(terms.toArray(new Quadratic[0]));
    }

    /** Returns this expression times a factor. */
    public Quadratic times(double multiple) {
        return new Quadratic(NO_TERM, multiple, this);
    }

    /** Returns this expression plus another. */
    public Quadratic plus(Quadratic other) {
        return sum(this, other);
    }

    /** Returns this expression plus a linear one. */
    public Quadratic plus(Linear other) {
        return plus(of(other));
    }

    /** Returns this expression plus a constant. */
    public Quadratic plus(double constant) {
        return plus(Linear.constant(constant));
    }

    /** Returns this expression minus another. */
    public Quadratic minus(Quadratic other) {
        return plus(other.times(-1));
    }

    /** Returns this expression minus a linear one. */
    public Quadratic minus(Linear other) {
        return plus(other.times(-1));
    }

    /** Returns this expression minus a constant. */
    public Quadratic minus(double constant) {
        return plus(-constant);
    }

    /** Adds each term to a sum, left to right and without recursion. */
    void addTo(Polynomial sum) {
        Deque<Pending> stack = new ArrayDeque<>();
        stack.push(new Pending(this, 1));
        while (!stack.isEmpty()) {
            Pending next = stack.pop();
            Quadratic[] inner = next.part.parts;
            double multiple = next.factor * next.part.factor;
            next.part.term.accept(sum, multiple);
            for (int k = inner.length - 1; k >= 0; k--) stack.push(new Pending(inner[k], multiple));
        }
    }
}
