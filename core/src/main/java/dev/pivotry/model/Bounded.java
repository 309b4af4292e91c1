package dev.pivotry.model;

/**
 * What variables and constraints share: a name, a position in a model, and two bounds.
 *
 * @param <T> the subclass, which the setters return
 */
public abstract sealed class Bounded<T extends Bounded<T>> permits Variable, Constraint {
    private final Model model;
    private int index;
    private final String name;
    private double lower;
    private double upper = Double.POSITIVE_INFINITY;

    Bounded(Model model, int index, String name) {
        this.model = model;
        this.index = index;
        this.name = name;
    }

    abstract T self();

    /** Returns the model that holds this. */
    public Model model() {
        return model;
    }

    void moveTo(int position) {
        index = position;
    }

    /** Returns the position among the model's variables, or among its constraints, from 0; -1 once it is removed. */
    public int index() {
        return index;
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the lower bound, or minus infinity. */
    public double lower() {
        return lower;
    }

    /** Returns the upper bound, or infinity. */
    public double upper() {
        return upper;
    }

    /** Sets the lower bound. */
    public T atLeast(double bound) {
        return between(bound, upper);
    }

    /** Sets the upper bound. */
    public T atMost(double bound) {
        return between(lower, bound);
    }

    /** Sets both bounds. Crossed bounds make the model infeasible. */
    public T between(double lowerBound, double upperBound) {
        double checked = Numbers.lower(lowerBound, name);
        upper = Numbers.upper(upperBound, name);
        lower = checked;
        return self();
    }

    /** Sets both bounds to one value. */
    public T fixedAt(double value) {
        return between(value, value);
    }

    /** Removes both bounds. */
    public T free() {
        return between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Override
    public String toString() {
        return name;
    }
}
