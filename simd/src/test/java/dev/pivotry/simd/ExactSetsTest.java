package dev.pivotry.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.pivotry.ModelFiles;
import dev.pivotry.exact.Exact;
import dev.pivotry.exact.ExactSolution;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Proves the public sets in rational arithmetic. It runs when {@code -Dpivotry.shared} names their folder. */
@Tag("shared")
@EnabledIfSystemProperty(named = "pivotry.shared", matches = ".+")
class ExactSetsTest {
    /** The references have about twelve digits, and were found within tolerances. */
    private static final double REFERENCE_ERROR = 1e-8;

    @TestFactory
    Stream<DynamicTest> netlibIsProvedOptimal() throws IOException {
        return proofs("netlib");
    }

    @TestFactory
    Stream<DynamicTest> itsInfeasibleModelsAreProvedInfeasible() throws IOException {
        return proofs("netlib-infeasible");
    }

    private static Stream<DynamicTest> proofs(String set) throws IOException {
        return Reference.read("data/" + set + "/reference.tsv").stream()
                .map(row -> dynamicTest(row.name(), () -> {
                    ExactSolution exact = Exact.solve(ModelFiles.read(row.file()));
                    assertEquals(row.status(), exact.status());
                    if (exact.status() != Status.OPTIMAL) return;
                    double error = REFERENCE_ERROR * Math.max(1, Math.abs(row.objective()));
                    assertEquals(row.objective(), exact.objective().doubleValue(), error);
                }));
    }
}
