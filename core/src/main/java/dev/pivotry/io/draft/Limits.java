package dev.pivotry.io.draft;

import dev.pivotry.io.text.NumberText;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Problem;

/** Refuses, at their place in the file, the bounds that no number can meet. */
public final class Limits {
    private Limits() {}

    /** Returns a lower bound unless it is plus infinity. */
    public static double lower(TextInput in, int position, double value) {
        if (value < Problem.INFINITE_BOUND) return value;
        throw in.error(position, "the lower bound is " + NumberText.format(value) + ", expected one below 1e20");
    }

    /** Returns an upper bound unless it is minus infinity. */
    public static double upper(TextInput in, int position, double value) {
        if (value > -Problem.INFINITE_BOUND) return value;
        throw in.error(position, "the upper bound is " + NumberText.format(value) + ", expected one above -1e20");
    }
}
