package dev.pivotry.explain;

import static dev.pivotry.explain.Lessons.assertSays;
import static dev.pivotry.explain.Lessons.last;
import static dev.pivotry.explain.Lessons.moves;
import static dev.pivotry.explain.Lessons.parse;
import static dev.pivotry.explain.Lessons.spaced;
import static dev.pivotry.explain.Lessons.textbook;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.DualModel;
import dev.pivotry.explain.Lessons.Way;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExplanationTest {
    @Test
    void aTableauMarksItsPivotAndTheMoveSaysWhy() {
        Explanation explanation = Explanation.of(textbook("q5b-two-products"));
        assertEquals("""
                Tableau 1
                  basis |  x1  x2  s1  s2 | value | ratio
                  ------+-----------------+-------+------------
                  s1    |   1   1   1   0 |    10 | 10 / 1 = 10
                  s2    | [5]   1   0   1 |    15 | 15 / 5 = 3
                  ------+-----------------+-------+------------
                  z     |  -8  -4   0   0 |     0 |""", explanation.steps(Step.Tableau.class).get(0).text());
        assertSays(
                explanation,
                "x1 enters: its entry in the z row is -8, so z rises by 8 for each unit that x1 rises, the best rate.");
        assertSays(explanation, "s2 leaves: it has the least ratio, and reaches 0 when x1 is 3.");
    }

    @Test
    void theDualMethodSaysWhenItNeedsThePrimalToFinish() {
        assertSays(Way.DUAL.explain(textbook("metal-artwork")), "the primal method takes over");
        Explanation neither = Way.DUAL.explain(parse("max x - y\nst\n a: x <= 3\n b: y >= 1\nend"));
        assertSays(neither, "it works on a stand-in, w");
        assertEquals("y/s2 (-1), x/s1 (2)", moves(neither));
    }

    @Test
    void aFreeVariableEntersByFalling() {
        Explanation explanation = Explanation.of(parse("min x\nst\n a: x >= -4\nbounds\n x free\nend"));
        assertEquals("x/s1 (-4)", moves(explanation));
        assertEquals(BigFraction.of(-4), last(explanation, Step.Pivot.class).change());
    }

    @Test
    void aRangedRowsSlackCrossesItsRange() {
        Explanation explanation = Explanation.of(parse("max x\nst\n a: 1 <= x <= 4\nend"));
        assertSays(explanation, "0 <= s1 <= 3");
        assertEquals("x/a1 (0), s1 flips (4)", moves(explanation));
    }

    @Test
    void theDualMethodCyclesOnTheDualOfTheCyclingModelAndEnds() {
        Explanation explanation =
                Way.DUAL.explain(DualModel.of(textbook("cycling")).problem());
        assertSays(explanation, "the method is cycling");
        assertEquals(BigFraction.ONE, last(explanation, Step.Optimum.class).objective());
    }

    @ParameterizedTest
    @EnumSource
    void aRayDoesNotHideThatNoPointIsFeasible(Way way) {
        Explanation explanation = way.explain(parse("max y\nst\n a: x <= 1\n b: x >= 2\nend"));
        assertEquals("-1 1", spaced(last(explanation, Step.Infeasible.class).ray()));
        assertSays(explanation, "which gives 0 >= 1 and that is false.");
    }

    @ParameterizedTest
    @EnumSource(names = {"TWO_PHASE", "BIG_M"})
    void anArtificialVariableThatIsBasicAtZeroIsPivotedOut(Way way) {
        Explanation explanation = way.explain(parse("min x + y\nst\n a: -2 x - 3 y = 0\nend"));
        assertEquals(
                Step.Reason.ARTIFICIAL,
                explanation.steps(Step.Pivot.class).get(0).reason());
        assertEquals("0 0", spaced(last(explanation, Step.Optimum.class).values()));
    }

    @Test
    void optimaMayGoOnForEver() {
        Explanation explanation = Explanation.of(parse("max x - y\nst\n a: x - y <= 1\nend"));
        assertTrue(last(explanation, Step.OtherOptimum.class).endless());
        assertSays(explanation, "x = 1 + t y = t");
    }

    @Test
    void crossedBoundsAreTheirOwnProof() {
        Problem problem = parse("min x\nst\n a: x >= 1\nend");
        assertSays(Explanation.of(problem.toBuilder().columnBounds(3, 2).build()), "Nothing can meet 3 <= x <= 2.");
        assertSays(Explanation.of(problem.toBuilder().rowBounds(3, 2).build()), "Nothing can meet 3 <= a <= 2.");
    }

    @Test
    void madeNamesAvoidTheModelsOwn() {
        Step.Tableau first = Explanation.of(parse("min z + r\nst\n a: s1 + a1 + z + r >= 1\nend"))
                .steps(Step.Tableau.class)
                .get(0);
        assertEquals(List.of("z", "r", "s1", "a1", "s1'", "a1'"), first.columns());
        assertEquals("r'", first.objectiveName());
    }

    private static Problem random(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(1);
        return Problem.builder(DenseMatrix.generate(
                        rows, columns, (row, entries) -> Arrays.setAll(entries, col -> random.nextDouble())))
                .rowBounds(1, 1)
                .build();
    }

    @Test
    void whatCannotBeExplainedSaysWhy() {
        Options options = Options.defaults();
        assertEquals(Optional.empty(), Explanation.obstacle(random(20, 30), options));
        assertTrue(Explanation.obstacle(random(20, 31), options).isPresent());
        assertEquals(
                "the model is 21 x 2, and steps are shown for at most 20 rows and 30 variables",
                assertThrows(PivotryException.class, () -> Explanation.of(random(21, 2)))
                        .getMessage());
        assertTrue(Explanation.obstacle(parse("min [ x ^ 2 ] / 2\nend"), options)
                .orElseThrow()
                .contains("quadratic"));
        Problem integer = parse("max x\nst\n a: 2 x <= 3\ngeneral\n x\nend");
        assertTrue(Explanation.obstacle(integer, options.withLazyConstraints(candidate -> {}))
                .orElseThrow()
                .contains("lazy"));
        assertEquals("x/s1 (3/2)", moves(Explanation.of(integer, options.withRelax(true), Rules.defaults())));
    }

    @Test
    void limitsEndTheStepsWithANote() {
        Problem problem = textbook("metal-artwork");
        Options options = Options.defaults();
        Explanation cut = Explanation.of(problem, options.withIterationLimit(2), Rules.defaults());
        assertEquals(Status.ITERATION_LIMIT, cut.status());
        assertEquals("x2/s2 (12), x1/s4 (27/2)", moves(cut));
        assertSays(cut, "The explanation stops here");
        assertEquals(
                Status.TIME_LIMIT,
                Explanation.of(problem, options.withTimeLimit(Duration.ZERO), Rules.defaults())
                        .status());
        assertEquals(
                Status.INTERRUPTED,
                Explanation.of(problem, options.withCancel(() -> true), Rules.defaults())
                        .status());
        assertSays(Explanation.of(random(20, 30)), "a fraction has more than 100 digits");
    }

    /** Klee and Minty's cube makes the greedy rule visit all of its 2^n vertices. */
    private static Problem cube(int n) {
        DenseMatrix matrix = DenseMatrix.generate(
                n,
                n,
                (row, entries) ->
                        Arrays.setAll(entries, col -> col > row ? 0 : col == row ? 1 : Math.scalb(2.0, row - col)));
        return Problem.builder(matrix)
                .maximize(IntStream.range(0, n)
                        .mapToDouble(col -> Math.scalb(1.0, n - 1 - col))
                        .toArray())
                .rowBounds(
                        IntStream.range(0, n)
                                .mapToDouble(row -> Double.NEGATIVE_INFINITY)
                                .toArray(),
                        IntStream.range(0, n)
                                .mapToDouble(row -> Math.pow(5, row + 1))
                                .toArray())
                .build();
    }

    @Test
    void aWalkOverEveryVertexIsShownUpToTheStatedLength() {
        assertEquals(15, Explanation.of(cube(4)).steps(Step.Pivot.class).size());
        Explanation cut = Explanation.of(cube(9));
        assertEquals(200, cut.steps(Step.Pivot.class).size());
        assertSays(cut, "it shows at most 200 moves");
    }

    @Test
    void aWideTableauIsCutIntoPanels() {
        String text = Explanation.of(textbook("aviation-gasoline")).text();
        assertTrue(text.contains("continued:"));
        assertTrue(text.lines().allMatch(line -> line.length() <= 120));
    }
}
