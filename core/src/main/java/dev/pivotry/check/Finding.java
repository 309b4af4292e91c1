package dev.pivotry.check;

import dev.pivotry.model.Verdict;

/** The check's implementation of {@link Verdict}. */
public record Finding(boolean passed, double primal, double dual, double gap, double objective, String message)
        implements Verdict {

    /** Returns the verdict on an answer that has nothing to measure. */
    public static Finding of(boolean passed, String message) {
        return new Finding(passed, Double.NaN, Double.NaN, Double.NaN, Double.NaN, message);
    }
}
