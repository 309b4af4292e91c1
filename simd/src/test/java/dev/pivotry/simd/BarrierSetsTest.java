package dev.pivotry.simd;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.pivotry.ModelFiles;
import dev.pivotry.Pivotry;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Holds the barrier method, with no presolve to help it, to the references of the netlib sets. */
@Tag("shared")
@EnabledIfSystemProperty(named = "pivotry.shared", matches = ".+")
class BarrierSetsTest {
    private static final Options BARRIER =
            Options.defaults().withMethod(Method.BARRIER).withPresolve(false);

    /** Larger models would take the scalar backend too long. */
    private static final int MOST_ROWS_COMPARED = 1000;

    /** More would mean that the simplex clean-up does the method's work. */
    private static final int MOST_ITERATIONS = 400;

    @TestFactory
    Stream<DynamicTest> solvesNetlib() throws IOException {
        return tests("netlib");
    }

    @TestFactory
    Stream<DynamicTest> refutesTheInfeasibleModels() throws IOException {
        return tests("netlib-infeasible");
    }

    private static Stream<DynamicTest> tests(String set) throws IOException {
        return Reference.read("data/" + set + "/reference.tsv").stream()
                .map(row -> dynamicTest(row.name(), () -> check(row.file(), row.status(), row.objective())));
    }

    private static void check(Path file, Status status, double objective) {
        Problem problem = ModelFiles.read(file);
        Solution solution =
                Pivotry.solve(problem, BARRIER.withBackend(Backend.SIMD).withThreads(2));
        assertAnswer(status, objective, solution, file.toString());
        assertTrue(solution.iterations() <= MOST_ITERATIONS, solution.iterations() + " iterations");
        if (status != Status.OPTIMAL || problem.rows() > MOST_ROWS_COMPARED) return;
        Solution scalar =
                Pivotry.solve(problem, BARRIER.withBackend(Backend.SCALAR).withThreads(1));
        assertArrayEquals(solution.values(), scalar.values());
        assertArrayEquals(solution.duals(), scalar.duals());
    }
}
