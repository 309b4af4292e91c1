package dev.pivotry.dp;

import java.util.List;

/**
 * One way from a start to an end.
 *
 * @param states the states in turn; one more than the decisions
 * @param decisions the decisions in turn
 * @param value the sum of the returns, added as the decimals that they print as and rounded once
 */
public record Plan<S, D>(List<S> states, List<D> decisions, double value) {
    /** Copies the lists. */
    public Plan {
        states = List.copyOf(states);
        decisions = List.copyOf(decisions);
    }
}
