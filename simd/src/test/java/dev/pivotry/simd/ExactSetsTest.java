package dev.pivotry.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.pivotry.ModelFiles;
import dev.pivotry.exact.Exact;
import dev.pivotry.exact.ExactSolution;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        Path folder = Path.of(System.getProperty("pivotry.shared"), "data", set);
        List<String> lines = Files.readAllLines(folder.resolve("reference.tsv"));
        List<String> header = List.of(lines.get(0).split("\t"));
        return lines.stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(fields -> dynamicTest(fields[0], () -> {
                    ExactSolution exact = Exact.solve(ModelFiles.read(folder.resolve(fields[0])));
                    assertEquals(
                            fields[header.indexOf("status")], exact.status().label());
                    if (exact.status() != Status.OPTIMAL) return;
                    double reference = Double.parseDouble(fields[header.indexOf("objective")]);
                    double error = REFERENCE_ERROR * Math.max(1, Math.abs(reference));
                    assertEquals(reference, exact.objective().doubleValue(), error);
                }));
    }
}
