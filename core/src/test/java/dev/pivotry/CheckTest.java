package dev.pivotry;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Verdict;
import org.junit.jupiter.api.Test;

class CheckTest {
    /** Minimise 5x + 4y with 6x + 3y >= 60 and 6x + 6y >= 84: the optimum is (6, 8), with duals 1/3 and 1/2. */
    private static final Problem FEED = Problem.builder(DenseMatrix.of(new double[] {6, 3}, new double[] {6, 6}))
            .minimize(5, 4)
            .rowBounds(new double[] {60, 84}, new double[] {1e30, 1e30})
            .build();

    private static double[] of(double... values) {
        return values;
    }

    private static void assertRejected(String start, Verdict verdict) {
        assertFalse(verdict.passed());
        assertTrue(verdict.message().startsWith(start), verdict.message());
    }

    @Test
    void eachWayOfMissingAnOptimumIsNamed() {
        assertTrue(Check.optimal(FEED, of(6, 8), of(1.0 / 3, 0.5)).passed());
        assertRejected("row c1 is below", Check.optimal(FEED, of(5.9999, 8.0001), of(1.0 / 3, 0.5)));
        assertRejected("variable x2 is below", Check.feasible(FEED, of(20, -0.001)));
        assertRejected("variable x1 has a reduced cost", Check.optimal(FEED, of(6, 8), of(0.5, 0.5)));
        assertRejected("row c1 has a dual", Check.optimal(FEED, of(6, 8), of(-1, 0.5)));
        assertRejected("the primal and dual objectives differ", Check.optimal(FEED, of(7, 8), of(1.0 / 3, 0.5)));
        assertFalse(Check.feasible(FEED, of(Double.NaN, 8)).passed());
        assertFalse(Check.optimal(FEED, of(6, 8), of(Double.NaN, 0.5)).passed());
    }

    @Test
    void aSmallReducedCostOverALongRangeIsAGap() {
        Problem problem = Problem.builder(DenseMatrix.ofRowMajor(0, 1, of()))
                .minimize(-1e-8)
                .columnBounds(0, 1e9)
                .build();
        assertRejected("the primal and dual objectives differ", Check.optimal(problem, of(0), of()));
    }

    @Test
    void aTinyCoefficientProvesNothing() {
        Problem far = Problem.builder(DenseMatrix.of(of(1e-9)))
                .maximize(1)
                .rowBounds(1, 2)
                .build();
        assertRejected("variable x1 can grow", Check.infeasible(far, of(1)));
        assertRejected("row c1 stops the ray", Check.unbounded(far, of(1e9), of(1)));
        assertTrue(Check.infeasible(far.toBuilder().columnBounds(0, 9e8).build(), of(1))
                .passed());
    }

    @Test
    void aRayMustKeepThePointFeasibleAndImprove() {
        Problem gain = FEED.toBuilder().maximize(5, 4).build();
        assertTrue(Check.unbounded(gain, of(6, 8), of(1, 0)).passed());
        assertRejected("row c2 is below", Check.unbounded(gain, of(0, 0), of(1, 0)));
        assertRejected("variable x2 stops", Check.unbounded(gain, of(6, 8), of(1, -0.5)));
        assertRejected("the objective does not improve", Check.unbounded(FEED, of(6, 8), of(1, 0)));
        assertFalse(Check.infeasible(FEED, of(0, 0)).passed());
    }
}
