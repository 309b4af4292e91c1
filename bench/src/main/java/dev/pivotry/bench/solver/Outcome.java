package dev.pivotry.bench.solver;

import java.util.OptionalDouble;

/**
 * What a solver said.
 *
 * @param status in Pivotry's words
 * @param objective or NaN
 * @param bound what a search has proved, or NaN
 * @param iterations or -1
 * @param seconds the solver's own timing, where the call also does work that does not count
 */
public record Outcome(String status, double objective, double bound, long iterations, OptionalDouble seconds) {
    Outcome(String status, double objective, long iterations) {
        this(status, objective, Double.NaN, iterations, OptionalDouble.empty());
    }

    static Outcome of(String status) {
        return new Outcome(status, Double.NaN, -1);
    }
}
