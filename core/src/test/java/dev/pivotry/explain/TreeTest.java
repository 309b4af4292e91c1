package dev.pivotry.explain;

import static dev.pivotry.explain.Lessons.assertSays;
import static dev.pivotry.explain.Lessons.example;
import static dev.pivotry.explain.Lessons.last;
import static dev.pivotry.explain.Lessons.parse;
import static dev.pivotry.explain.Lessons.spaced;
import static dev.pivotry.explain.Lessons.textbook;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The trees, cuts and optima of Campbell's integer programs, and of models that end in other ways. */
class TreeTest {
    private static List<String> optima(Explanation explanation) {
        Step.Optima optima = last(explanation, Step.Optima.class);
        assertTrue(optima.complete());
        return optima.points().stream().map(Lessons::spaced).sorted().toList();
    }

    private static List<String> nodes(Explanation explanation) {
        return last(explanation, Step.Tree.class).nodes().stream()
                .map(node -> node.number() + " " + node.branches() + " "
                        + node.bound().map(Fractions::show).orElse("-") + " (" + spaced(node.values()) + ") "
                        + node.outcome())
                .toList();
    }

    /** The book prints 21.65 and 21.85 for the bounds of nodes 2 and 3. */
    @Test
    void theTreeOfSection35IsReproduced() {
        Explanation explanation = Explanation.of(example("capital-budgeting"));
        assertEquals(
                List.of(
                        "1 [] 22 (1 1 1/2 0) BRANCHED",
                        "2 [x3 = 0] 65/3 (1 1 0 2/3) PRUNED",
                        "3 [x3 = 1] 153/7 (1 5/7 1 0) BRANCHED",
                        "4 [x3 = 1, x2 = 0] 18 (1 0 1 1) INTEGER",
                        "5 [x3 = 1, x2 = 1] 109/5 (3/5 1 1 0) BRANCHED",
                        "6 [x3 = 1, x2 = 1, x1 = 0] 21 (0 1 1 1) OPTIMAL",
                        "7 [x3 = 1, x2 = 1, x1 = 1] - () INFEASIBLE"),
                nodes(explanation));
        assertSays(explanation, "Prune node 2: 65/3 rounds down to 21");
        assertEquals(List.of("0 1 1 1"), optima(explanation));
    }

    @ParameterizedTest
    @CsvSource({
        "capital-budgeting-logical, 15, 0 1 0 1",
        "capital-budgeting-multiperiod, 19, 1 1 0 0",
        "cargo-loading, 92, 2 0 0 2",
        "subsidiary-plans, 21, 0 1 0 1 0 0 0 1;1 0 0 0 1 0 0 1"
    })
    void everyOptimumOfTheBooksModelsIsListed(String name, int objective, String points) {
        Explanation explanation = Explanation.of(example(name));
        assertEquals(
                BigFraction.of(objective),
                last(explanation, Step.IntegerOptimum.class).objective());
        assertEquals(List.of(points.split(";")), optima(explanation));
    }

    @Test
    void thirtySetsOfThreeFireStationsCoverTheTown() {
        Explanation explanation = Explanation.of(example("fire-station-cover"));
        assertEquals(
                BigFraction.of(3), last(explanation, Step.IntegerOptimum.class).objective());
        assertEquals(30, Set.copyOf(optima(explanation)).size());
        assertTrue(optima(explanation).contains("0 0 1 0 0 0 0 1 1 0 0"));
    }

    /** The row of y is y + s1 / 4 + s2 / 4 = 3/2, so s1 + s2 >= 2, which is y <= 1. */
    @Test
    void aCutComesFromItsTableauRow() {
        Explanation explanation =
                Explanation.of(parse("max y\nst\n a: 3 x + 2 y <= 6\n b: -3 x + 2 y <= 0\ngeneral\n x y\nend"));
        Step.Cut cut = explanation.steps(Step.Cut.class).get(0);
        assertEquals("1 1/4 1/4 = 3/2", spaced(cut.row()) + " = " + Fractions.show(cut.rowConstant()));
        assertEquals("1 0 <= 1", spaced(cut.coefficients()) + " <= " + Fractions.show(cut.upper()));
        assertEquals(Optional.of(BigFraction.ONE), cut.bound());
    }

    @Test
    void aSemiContinuousVariableIsOffOrInItsRange() {
        Model model = new Model();
        Variable order = model.addVariable("order").semiContinuous(5, 9);
        Variable spot = model.addVariable("spot").atLeast(0);
        model.addConstraint(order.plus(spot).atLeast(2));
        model.minimize(order.plus(spot.times(3)));
        assertEquals(
                List.of("1 [] 2 (2 0) BRANCHED", "2 [order = 0] 6 (0 2) INTEGER", "3 [order >= 5] 5 (5 0) OPTIMAL"),
                nodes(Explanation.of(model.toProblem())));
    }

    @Test
    void parityIsProvedWhereNoTreeWouldEnd() {
        Explanation explanation = Explanation.of(textbook("parity"));
        assertEquals(Status.INFEASIBLE, explanation.status());
        assertSays(explanation, "The left side is always whole, and the right side is not.");
    }

    @Test
    void anUnboundedModelMovesInWholeSteps() {
        Explanation explanation = Explanation.of(parse("max x\nst\n a: 2 x - 3 y = 1\ngeneral\n x y\nend"));
        Step.Unbounded proof = last(explanation, Step.Unbounded.class);
        assertEquals("2 1", spaced(proof.values()));
        assertEquals("3 2", spaced(proof.ray()));
    }

    @Test
    void anUnboundedRelaxationDoesNotHideThatNoSolutionExists() {
        Explanation explanation = Explanation.of(parse("max y\nst\n a: 1 <= 4 x <= 3\ngeneral\n x\nend"));
        assertEquals(Status.INFEASIBLE, explanation.status());
    }

    @Test
    void endlessOptimaAreCutShort() {
        Explanation explanation = Explanation.of(parse("max x - y\nst\n a: x - y <= 1\ngeneral\n x y\nend"));
        assertFalse(last(explanation, Step.Optima.class).complete());
        assertSays(explanation, "more than 100 optima");
    }

    @Test
    void aLimitLeavesOpenNodesAndSaysWhatIsKnown() {
        Problem problem = parse(
                "min x + y\nst\n a: x + y >= 1\n b: x + 2 y >= 1\nbounds\n 3 <= x <= 9\n 4 <= y <= 9\nsemi\n x y\nend");
        Explanation explanation = Explanation.of(problem, Options.defaults().withNodeLimit(3), Rules.defaults());
        assertEquals(Status.NODE_LIMIT, explanation.status());
        assertEquals("2 [x = 0] 1 (0 1) OPEN", nodes(explanation).get(1));
        assertSays(
                explanation,
                "The best solution so far has z = 3, at x = 3, y = 0. By the open nodes, none can beat 1.");
    }

    @Test
    void aCancelAtAnyPointEndsTheStepsAndClaimsNothingFalse() {
        Problem problem = example("capital-budgeting");
        int[] calls = {0};
        Explanation.of(problem, Options.defaults().withCancel(() -> ++calls[0] < 0), Rules.defaults());
        for (int allowed = 0; allowed < calls[0]; allowed += 1 + allowed / 4) {
            int[] left = {allowed};
            Explanation cut =
                    Explanation.of(problem, Options.defaults().withCancel(() -> left[0]-- <= 0), Rules.defaults());
            assertSays(cut, "The explanation stops here");
            assertEquals(
                    cut.steps(Step.IntegerOptimum.class).isEmpty() ? Status.INTERRUPTED : Status.OPTIMAL, cut.status());
        }
    }
}
