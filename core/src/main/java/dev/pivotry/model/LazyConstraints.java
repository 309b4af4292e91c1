package dev.pivotry.model;

/**
 * Constraints that are too many to list, and are added only when a point violates them. The model without them must
 * be bounded.
 */
@FunctionalInterface
public interface LazyConstraints {
    /** Adds at least one constraint that the candidate violates, if there is any. Runs on the solving thread. */
    void examine(Candidate candidate);
}
