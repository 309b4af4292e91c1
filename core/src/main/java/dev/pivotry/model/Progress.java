package dev.pivotry.model;

import java.time.Duration;

/** Where a running solve stands. Pivotry implements this interface, and later releases may add methods. */
public interface Progress {
    /** The phase of a tree search. */
    String SEARCH = "search";

    /** Returns what is running, such as {@code dual phase 2}. */
    String phase();

    /** Returns the iterations so far. */
    long iterations();

    /** Returns the time since the solve began. */
    Duration elapsed();

    /** Returns the objective at the current point, which need not be feasible; in a search, the best so far or NaN. */
    double objective();

    /** Returns the sum of the violations that this phase is removing, in the method's own scaling. */
    double infeasibility();

    /** Returns the bound that a search has proved, or NaN. */
    default double bound() {
        return Double.NaN;
    }

    /** Returns the distance of the bound from the objective, relative to the objective, or NaN. */
    default double gap() {
        return Numbers.gap(objective(), bound());
    }

    /** Returns the nodes that a search has solved. */
    default long nodes() {
        return 0;
    }
}
