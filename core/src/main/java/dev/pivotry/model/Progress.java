package dev.pivotry.model;

import java.time.Duration;

/** Where a running solve stands. Pivotry implements this interface, and later releases may add methods. */
public interface Progress {
    /** Returns what is running, such as {@code dual phase 2}. */
    String phase();

    /** Returns the iterations so far. */
    long iterations();

    /** Returns the time since the solve began. */
    Duration elapsed();

    /** Returns the objective at the current point, which need not be feasible. */
    double objective();

    /** Returns the sum of the violations that this phase is removing, in the method's own scaling. */
    double infeasibility();
}
