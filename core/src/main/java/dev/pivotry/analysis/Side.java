package dev.pivotry.analysis;

import java.util.Locale;

/** Which of a row's bounds is meant. */
public enum Side {
    /** The lower bound. */
    LOWER,
    /** The upper bound. */
    UPPER,
    /** The two bounds of an equation, as one. */
    BOTH,
    /** Neither: the row is free. */
    NONE;

    /** Returns the name used in JSON. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
