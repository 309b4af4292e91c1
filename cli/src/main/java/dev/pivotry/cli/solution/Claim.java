package dev.pivotry.cli.solution;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a solution file says. A reader fills in the parts that it finds. */
final class Claim {
    /** The status in the solver's own words. */
    String status = "";

    double objective = Double.NaN;

    /** Whether the file says that it answers the relaxation. */
    boolean relaxed;

    @Nullable
    Vector values;

    @Nullable
    Vector duals;

    @Nullable
    Vector ray;

    /** Returns whether the status is infeasible alone, and not "infeasible or unbounded". */
    boolean isInfeasible() {
        return says("infeasible") && !says("dual infeasible") && !says("unbounded");
    }

    boolean isUnbounded() {
        return says("unbounded") || says("dual infeasible");
    }

    private boolean says(String words) {
        return status.toLowerCase(Locale.ROOT).contains(words);
    }
}
