package dev.pivotry.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.pivotry.ModelFiles;
import dev.pivotry.Pivotry;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Holds the quadratic methods to the references of the public sets. */
@Tag("shared")
@EnabledIfSystemProperty(named = "pivotry.shared", matches = ".+")
class QuadraticSetsTest {
    private static final double TOLERANCE = 1e-6;
    private static final int MOST_BEALE_COLUMNS = 1000;

    @TestFactory
    Stream<DynamicTest> quadraticModelsGetTheirReferenceAnswers() throws IOException {
        List<Reference> references = new ArrayList<>();
        for (String set : List.of("traps", "data/formats", "data/qp")) {
            references.addAll(Reference.read(set + "/reference.tsv"));
        }
        return references.stream().flatMap(QuadraticSetsTest::tests);
    }

    private static Stream<DynamicTest> tests(Reference reference) {
        Problem problem = ModelFiles.read(reference.file());
        if (problem.hessian().isEmpty() || !problem.isContinuous()) return Stream.empty();
        return Stream.of(Method.AUTO, Method.BEALE)
                .filter(method -> method == Method.AUTO || problem.columns() <= MOST_BEALE_COLUMNS)
                .map(method -> dynamicTest(reference.name() + " by " + method.label(), () -> {
                    Solution solution =
                            Pivotry.solve(problem, Options.defaults().withMethod(method));
                    String what = reference.name() + ": " + solution.check().message();
                    assertEquals(reference.status(), solution.status(), what);
                    if (reference.status() != Status.OPTIMAL) return;
                    double error = TOLERANCE * Math.max(1, Math.abs(reference.objective()));
                    assertEquals(reference.objective(), solution.objective(), error, what);
                }));
    }
}
