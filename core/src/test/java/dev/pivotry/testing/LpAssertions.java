package dev.pivotry.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;

/** Holds answers to known ones. */
public final class LpAssertions {
    /** An objective is right within this share of the larger of 1 and its size. */
    private static final double TOLERANCE = 1e-7;

    private LpAssertions() {}

    /** Asserts the status, a passed check, and for an optimum the objective. */
    public static void assertAnswer(Status status, double objective, Solution solution, String what) {
        assertEquals(
                status, solution.status(), () -> what + ": " + solution.check().message());
        assertTrue(solution.check().passed(), what);
        if (status != Status.OPTIMAL) return;
        assertEquals(objective, solution.objective(), TOLERANCE * Math.max(1, Math.abs(objective)), what);
    }

    /** Solves a family's first problems with each set of options, and holds the answers to exact arithmetic. */
    public static void assertExact(LpFamily family, int seeds, Iterable<Options> settings) {
        for (int seed = 0; seed < seeds; seed++) {
            Problem problem = family.generate(seed);
            ExactLp.Truth truth = ExactLp.solve(problem);
            for (Options options : settings) {
                String what =
                        family + " seed " + seed + " by " + options.method().label();
                assertAnswer(truth.status(), truth.objective(), Pivotry.solve(problem, options), what);
            }
        }
    }
}
