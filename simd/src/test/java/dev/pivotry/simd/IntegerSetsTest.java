package dev.pivotry.simd;

import static dev.pivotry.testing.MipAssertions.assertSolves;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.pivotry.ModelFiles;
import dev.pivotry.Pivotry;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.testing.HardMips;
import dev.pivotry.testing.MipAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Holds the search to the references of the small integer models in the folder that {@code -Dpivotry.shared} names. */
@Tag("shared")
@EnabledIfSystemProperty(named = "pivotry.shared", matches = ".+")
class IntegerSetsTest {
    private static final int SMALL_FILE = 8000;
    private static final int NODES = 30;

    @TestFactory
    List<DynamicTest> integerModelsGetTheirReferenceAnswers() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String table : List.of("examples/answers.tsv", "traps/reference.tsv", "data/formats/reference.tsv")) {
            for (Reference row : Reference.read(table)) {
                Problem problem = ModelFiles.read(row.file());
                if (problem.isContinuous()) continue;
                tests.add(dynamicTest(row.name(), () -> {
                    assertSolves(row.status(), row.objective(), problem, row.name());
                    SameSearchTest.assertSameEverywhere(problem);
                }));
            }
        }
        assertFalse(tests.isEmpty());
        return tests;
    }

    /** Each small model gets a few nodes, which takes it through presolve, the cuts and the heuristics. */
    @TestFactory
    List<DynamicTest> aShortSearchOfAPublicModelBracketsItsReference() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Reference row : Reference.read("data/miplib/reference.tsv")) {
            if (Files.size(row.file()) > SMALL_FILE) continue;
            tests.add(dynamicTest(row.name(), () -> {
                Solution solution = Pivotry.solve(
                        ModelFiles.read(row.file()), Options.defaults().withNodeLimit(NODES));
                assertTrue(solution.status() == row.status() || solution.status() == Status.NODE_LIMIT);
                if (row.status() == Status.OPTIMAL) MipAssertions.assertBrackets(row.objective(), solution, row.name());
            }));
        }
        assertFalse(tests.isEmpty());
        return tests;
    }

    /** This needs no file, but is too long for the ordinary tests. */
    @Test
    void aLongSearchThatIsCutShortIsTheSameEverywhere() {
        SameSearchTest.assertSameEverywhere(HardMips.marketSplit().problem());
    }
}
