package dev.pivotry.model;

import java.time.Duration;

/**
 * A point that a search has found, with whole values for the integer variables. It is valid during the call that
 * receives it. Pivotry implements this interface, and later releases may add methods.
 */
public interface Incumbent {
    /** Returns the objective at the point. */
    double objective();

    /** Returns the bound that the search has proved, or NaN. */
    double bound();

    /** Returns the distance of the bound from the objective, relative to the objective, or NaN. */
    default double gap() {
        return Numbers.gap(objective(), bound());
    }

    /** Returns the nodes solved so far. */
    long nodes();

    /** Returns the time since the solve began. */
    Duration elapsed();

    /** Returns what found the point, such as {@code diving}. */
    String source();

    /** Returns the value of each variable, as a copy. */
    double[] values();

    /** Returns the value of the variable with this name. */
    double value(String variableName);

    /** Returns the value of a variable. */
    default double value(Variable variable) {
        return value(variable.name());
    }
}
