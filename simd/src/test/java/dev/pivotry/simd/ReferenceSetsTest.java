package dev.pivotry.simd;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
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
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds every method to the references of the public sets, and every backend and thread count to the same bits. It runs
 * when {@code -Dpivotry.shared} names the folder that holds the sets.
 */
@Tag("shared")
@EnabledIfSystemProperty(named = "pivotry.shared", matches = ".+")
@ParameterizedClass
@ValueSource(
        strings = {
            "examples/answers.tsv",
            "traps/reference.tsv",
            "data/formats/reference.tsv",
            "data/netlib-infeasible/reference.tsv",
            "data/netlib/reference.tsv"
        })
class ReferenceSetsTest {
    private static final int MOST_TABLEAU_ROWS = 1000;
    private static final int MOST_MULTIPLEX_ENTRIES = 1_000_000;

    /** A larger model gets every method, but only the automatic one again on the scalar backend, which is slow. */
    private static final int MOST_ENTRIES_COMPARED = 500_000;

    private static final Duration LIMIT = Duration.ofMinutes(2);

    private final String table;

    ReferenceSetsTest(String name) {
        table = name;
    }

    @TestFactory
    List<DynamicNode> continuousLinearModelsGetTheirReferenceAnswers() throws IOException {
        List<DynamicNode> tests = new ArrayList<>();
        for (Reference row : Reference.read(table)) {
            String file = row.name();
            Problem problem = ModelFiles.read(row.file());
            if (!problem.isContinuous() || problem.hessian().isPresent()) continue;
            tests.add(dynamicContainer(
                    file,
                    Stream.of(Method.AUTO, Method.DUAL, Method.PRIMAL, Method.TABLEAU, Method.MULTIPLEX)
                            .filter(method -> method != Method.MULTIPLEX
                                    || (long) problem.rows() * problem.columns() <= MOST_MULTIPLEX_ENTRIES)
                            .filter(method -> method != Method.TABLEAU || problem.rows() <= MOST_TABLEAU_ROWS)
                            .map(method -> dynamicTest(
                                    method.label(),
                                    () -> solveEveryWay(file, problem, method, row.status(), row.objective())))));
        }
        assertFalse(tests.isEmpty(), table + " names no continuous linear model");
        return tests;
    }

    private static void solveEveryWay(String file, Problem problem, Method method, Status status, double objective) {
        Options options = Options.defaults().withMethod(method).withTimeLimit(LIMIT);
        String what = file + " by " + method.label();
        Solution first =
                Pivotry.solve(problem, options.withBackend(Backend.SIMD).withThreads(2));
        assertAnswer(status, objective, first, what);
        if (method != Method.AUTO && (long) problem.rows() * problem.columns() > MOST_ENTRIES_COMPARED) return;
        List<Options> others = new ArrayList<>();
        others.add(options.withBackend(Backend.SCALAR).withThreads(1));
        // The tableau spends its time in threaded kernels, so there the backend and the thread count can interact.
        if (first.method() == Method.TABLEAU) {
            others.add(options.withBackend(Backend.SIMD).withThreads(1));
            others.add(options.withBackend(Backend.SCALAR).withThreads(2));
        }
        for (Options other : others) {
            String where = what + " on " + other.backend().label() + " with " + other.threads() + " threads";
            assertSameBits(first, Pivotry.solve(problem, other), where);
        }
    }

    private static void assertSameBits(Solution expected, Solution actual, String what) {
        assertEquals(expected.status(), actual.status(), what);
        assertEquals(expected.iterations(), actual.iterations(), what);
        assertEquals(expected.basis(), actual.basis(), what);
        assertArrayEquals(expected.ray().orElse(null), actual.ray().orElse(null), what);
        if (expected.hasValues()) assertArrayEquals(expected.values(), actual.values(), what);
        if (expected.hasDuals()) assertArrayEquals(expected.duals(), actual.duals(), what);
    }
}
