package dev.pivotry;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.ExactQp;
import dev.pivotry.testing.QpFamily;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class QpPropertiesTest {
    /** Raise it with -Dpivotry.seeds for a longer search. */
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 60);

    @ParameterizedTest
    @EnumSource
    void everyQuadraticMethodAgreesWithExactArithmetic(QpFamily family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = family.generate(seed);
            ExactLp.Truth truth = ExactQp.solve(problem);
            for (Method method : Scope.QUADRATIC) {
                Solution solution = Pivotry.solve(problem, Options.defaults().withMethod(method));
                String what = family + " seed " + seed + " by " + method.label();
                assertAnswer(truth.status(), truth.objective(), solution, what);
                if (truth.status() != Status.OPTIMAL) continue;
                assertTrue(
                        Check.optimal(problem, solution.values(), solution.duals())
                                .passed(),
                        what);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"20, false, BEALE", "301, true, BEALE", "301, false, BARRIER", "400, true, BARRIER"})
    void theAutomaticChoiceFollowsTheHessianAndTheSizeOfTheOptimalFace(int n, boolean full, Method method) {
        // On the simplex, adding (sum x)^2 / 2 to |x|^2 / 2 adds a constant, and equal shares are best.
        Problem problem = Problem.builder(DenseMatrix.generate(1, n, (row, to) -> Arrays.fill(to, 1)))
                .hessian(DenseMatrix.generate(
                        n, n, (row, to) -> Arrays.setAll(to, col -> (full ? 1 : 0) + (col == row ? 1 : 0))))
                .rowBounds(1, 1)
                .build();
        Solution solution = Pivotry.solve(problem);
        assertEquals(method, solution.method());
        assertAnswer(Status.OPTIMAL, 0.5 / n + (full ? 0.5 : 0), solution, "equal shares");
    }

    @Test
    void aLinearMethodRefusesAQuadraticObjectiveAndNamesThoseThatTakeIt() {
        Problem problem = QpFamily.CURVED.generate(1);
        for (Method method : Method.values()) {
            if (method == Method.AUTO || Scope.QUADRATIC.contains(method)) continue;
            Options options = Options.defaults().withMethod(method);
            PivotryException refusal = assertThrows(PivotryException.class, () -> Pivotry.solve(problem, options));
            assertMentions(refusal.getMessage(), "quadratic", method.label(), "beale");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CURVED", "OPEN", "INFEASIBLE"})
    void aCancelAtAnyCheckpointEndsTheSolve(QpFamily family) {
        Problem problem = family.generate(5);
        for (Method method : Scope.QUADRATIC) {
            Options options = Options.defaults().withMethod(method);
            int[] calls = {0};
            Pivotry.solve(problem, options.withCancel(() -> ++calls[0] < 0));
            assertTrue(calls[0] > 0);
            for (int at = 0; at < calls[0]; at++) {
                int[] left = {at};
                Solution solution = Pivotry.solve(problem, options.withCancel(() -> left[0]-- <= 0));
                assertEquals(Status.INTERRUPTED, solution.status(), method + " at " + at);
            }
        }
    }
}
