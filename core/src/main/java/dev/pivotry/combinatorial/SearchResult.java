package dev.pivotry.combinatorial;

import dev.pivotry.model.Backend;
import dev.pivotry.model.Status;
import dev.pivotry.model.Verdict;
import java.time.Duration;

/**
 * What the solve of a combinatorial problem has found. After a limit it is the best so far, with a bound. Immutable.
 */
public abstract sealed class SearchResult permits Tour, Cover {
    private final Facts facts;

    record Facts(
            Status status, double bound, Verdict check, long nodes, long iterations, Backend backend, Duration time) {}

    SearchResult(Facts facts) {
        this.facts = facts;
    }

    /** Returns what was proved, or the limit that was met. */
    public Status status() {
        return facts.status();
    }

    /** Returns whether there is a solution, which has passed the check. */
    public boolean hasSolution() {
        return !Double.isNaN(objective());
    }

    /** Returns the length of the tour or the cost of the cover; NaN without one. */
    public double objective() {
        return facts.check().objective();
    }

    /** Returns a value that no solution is below; NaN if the problem is infeasible. */
    public double bound() {
        return facts.bound();
    }

    /** Returns the distance of the bound from the objective, relative to the objective; NaN without a solution. */
    public double gap() {
        return facts.check().gap();
    }

    /** Returns the check of the solution on the problem as it was given. */
    public Verdict check() {
        return facts.check();
    }

    /** Returns the nodes of the search tree; 0 if none was needed. */
    public long nodes() {
        return facts.nodes();
    }

    /** Returns the simplex iterations. */
    public long iterations() {
        return facts.iterations();
    }

    /** Returns the backend that ran the kernels; never {@link Backend#AUTO}. */
    public Backend backend() {
        return facts.backend();
    }

    /** Returns the wall time to the checked answer. */
    public Duration time() {
        return facts.time();
    }

    int[] copyOf(int[] solution) {
        if (hasSolution()) return solution.clone();
        throw new IllegalStateException("there is no solution: the status is " + status().label());
    }

    @Override
    public String toString() {
        return status().label() + (hasSolution() ? ", objective " + objective() : "");
    }
}
