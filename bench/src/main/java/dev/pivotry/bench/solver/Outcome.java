package dev.pivotry.bench.solver;

/** What a solver said: a status in Pivotry's words, the objective or NaN, and its iterations or -1. */
public record Outcome(String status, double objective, long iterations) {
    static Outcome of(String status) {
        return new Outcome(status, Double.NaN, -1);
    }
}
