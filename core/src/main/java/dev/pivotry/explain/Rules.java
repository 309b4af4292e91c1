package dev.pivotry.explain;

import java.util.Objects;

/** The choices on which textbooks differ. Immutable: each {@code with} method returns a changed copy. */
public final class Rules {
    /** How the primal simplex method gets rid of artificial variables. */
    public enum Start {
        /** First minimise their sum, then turn to the objective. */
        TWO_PHASE,
        /** Charge each of them M in the objective, with M kept as a symbol. */
        BIG_M
    }

    /** Which row leaves when several have an equal claim. */
    public enum Ties {
        /** The highest in the tableau. */
        FIRST,
        /** The lowest in the tableau. */
        LAST
    }

    private final Start start;
    private final Ties ties;

    private Rules(Start start, Ties ties) {
        this.start = Objects.requireNonNull(start);
        this.ties = Objects.requireNonNull(ties);
    }

    /** Returns a start by two phases, with ties going to the first row. */
    public static Rules defaults() {
        return new Rules(Start.TWO_PHASE, Ties.FIRST);
    }

    /** Returns how the primal simplex method starts. */
    public Start start() {
        return start;
    }

    /** Sets how the primal simplex method starts. The dual simplex method needs neither start. */
    public Rules withStart(Start value) {
        return new Rules(value, ties);
    }

    /** Returns which row leaves in a tie. */
    public Ties ties() {
        return ties;
    }

    /** Sets which row leaves in a tie. */
    public Rules withTies(Ties value) {
        return new Rules(start, value);
    }
}
