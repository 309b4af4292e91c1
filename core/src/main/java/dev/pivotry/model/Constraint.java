package dev.pivotry.model;

/** A row of a {@link Model}. Its bounds apply to its variable terms: a constant has been moved across. */
public final class Constraint extends Bounded<Constraint> {
    Constraint(Model model, int index, String name) {
        super(model, index, name);
    }

    @Override
    Constraint self() {
        return this;
    }
}
