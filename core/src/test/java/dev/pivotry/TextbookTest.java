package dev.pivotry;

import static dev.pivotry.testing.LpAssertions.assertAnswer;

import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.testing.ExactLp;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Worked examples from the literature, and small models that are known to trip solvers up. */
class TextbookTest {
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "textbook/answers.tsv", delimiter = '\t', numLinesToSkip = 1)
    void everyMethodAndTheOracleGiveTheKnownAnswer(String file, String label, double objective) throws Exception {
        Problem problem = ModelFiles.read(
                Path.of(TextbookTest.class.getResource("textbook/" + file).toURI()));
        Status status = Status.valueOf(label.toUpperCase(Locale.ROOT));
        ExactLp.Truth truth = ExactLp.solve(problem);
        for (Method method : Method.values()) {
            for (boolean scaling : new boolean[] {true, false}) {
                Solution solution = Pivotry.solve(
                        problem, Options.defaults().withMethod(method).withScaling(scaling));
                assertAnswer(status, objective, solution, method.label());
                assertAnswer(truth.status(), truth.objective(), solution, "the oracle");
            }
        }
    }
}
