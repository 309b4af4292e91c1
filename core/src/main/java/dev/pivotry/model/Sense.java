package dev.pivotry.model;

/** Whether the objective is minimised or maximised. */
public enum Sense {
    MINIMIZE,
    MAXIMIZE;

    /** Returns the factor, 1 or -1, that turns the objective into one to minimise. */
    public double sign() {
        return this == MINIMIZE ? 1 : -1;
    }
}
