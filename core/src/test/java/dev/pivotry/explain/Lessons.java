package dev.pivotry.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.ModelFiles;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;

/** Models and ways to explain them, for the tests. */
final class Lessons {
    /** The three ways to start. */
    enum Way {
        TWO_PHASE,
        BIG_M,
        DUAL;

        Explanation explain(Problem problem) {
            return explain(problem, Rules.Ties.FIRST);
        }

        Explanation explain(Problem problem, Rules.Ties ties) {
            return Explanation.of(
                    problem,
                    Options.defaults().withMethod(this == DUAL ? Method.DUAL : Method.AUTO),
                    Rules.defaults()
                            .withTies(ties)
                            .withStart(this == BIG_M ? Rules.Start.BIG_M : Rules.Start.TWO_PHASE));
        }
    }

    private Lessons() {}

    static Problem textbook(String name) {
        return ModelFiles.read(
                Lessons.class.getResourceAsStream("/dev/pivotry/textbook/" + name + ".lp"), name, Listener.SILENT);
    }

    static Problem example(String name) {
        return ModelFiles.read(Path.of("../examples", name + ".lp"));
    }

    static Problem parse(String text) {
        return ModelFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "model", Listener.SILENT);
    }

    static <T extends Step> T last(Explanation explanation, Class<T> kind) {
        List<T> steps = explanation.steps(kind);
        return steps.get(steps.size() - 1);
    }

    static String spaced(Map<String, BigFraction> values) {
        return spaced(List.copyOf(values.values()));
    }

    static String spaced(List<BigFraction> values) {
        return values.stream().map(Fractions::show).collect(Collectors.joining(" "));
    }

    /** Returns each move as entering/leaving (objective). */
    static String moves(Explanation explanation) {
        List<String> moves = new ArrayList<>();
        for (Step step : explanation.steps()) {
            if (step instanceof Step.Pivot p) moves.add(p.entering() + "/" + p.leaving() + " (" + p.objective() + ")");
            if (step instanceof Step.Flip flip) moves.add(flip.variable() + " flips (" + flip.objective() + ")");
        }
        return String.join(", ", moves);
    }

    /** Asserts that the text has some words, wherever its lines break. */
    static void assertSays(Explanation explanation, String words) {
        assertTrue(explanation.text().replaceAll("\\s+", " ").contains(words), explanation.text());
    }
}
