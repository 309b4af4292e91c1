package dev.pivotry.simd;

import static dev.pivotry.testing.MipAssertions.assertSolves;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.pivotry.ModelFiles;
import dev.pivotry.model.Problem;
import dev.pivotry.testing.HardMips;
import java.io.IOException;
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

    /** This needs no file, but is too long for the ordinary tests. */
    @Test
    void aLongSearchThatIsCutShortIsTheSameEverywhere() {
        SameSearchTest.assertSameEverywhere(HardMips.marketSplit().problem());
    }
}
