package dev.pivotry.explain;

import static dev.pivotry.explain.Lessons.assertSays;
import static dev.pivotry.explain.Lessons.last;
import static dev.pivotry.explain.Lessons.moves;
import static dev.pivotry.explain.Lessons.spaced;
import static dev.pivotry.explain.Lessons.textbook;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.pivotry.explain.Lessons.Way;
import dev.pivotry.explain.Step.BasicSolution;
import dev.pivotry.explain.Step.BasicSolution.Kind;
import dev.pivotry.model.Status;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The examples of Campbell, chapter 2, and of Dantzig and Johnson, section 3, with their misprints corrected. Slacks
 * and artificial variables have the numbers of their rows, where Campbell sometimes counts them from 1.
 */
class WorkedExamplesTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            single-pivot           | TWO_PHASE | 0   | x3/s1 (180000)                      | 300 0 0
            metal-artwork          | TWO_PHASE | 0   | x2/s2 (12), x1/s4 (27/2), s2/s3 (14) | 0 0 1/60 13/60
            big-m                  | BIG_M     | 9M  | x1/a1 (2 + 2M), x2/a2 (12/5)        | 2/5 1/5 0
            two-phase              | TWO_PHASE | 9   | x1/a1 (2), x2/a2 (0), s2/s3 (17/5)  | 7/5 0 -1/5
            multiple-optima        | BIG_M     | -3M | x2/a1 (2), s1/a3 (2), x1/s2 (3), x3/x2 (3) | 0 1 -2
            duality-dual           | TWO_PHASE | 0   | y2/s1 (16)                          | 8 0 0
            duality-primal         | DUAL      | 0   | x1/s2 (16)                          | 0 2
            dual-simplex           | DUAL      | 0   | x2/s2 (4), x1/s1 (21/5)             | 1/5 3/5 0
            feed-mix               | DUAL      | 0   | x2/s2 (56), x1/s1 (62)              | 1/3 1/2 0
            press-sensitivity      | TWO_PHASE | 0   | x1/s2 (60), x2/s1 (66)              | 3 3 0
            q5a-three-products     | TWO_PHASE | 0   | x1/s1 (3), x3/s2 (27/5)             | 6/5 3/5 0
            q5b-two-products       | TWO_PHASE | 0   | x1/s2 (24), x2/s1 (45)              | 3 1
            q5c-three-operations   | TWO_PHASE | 0   | x3/s2 (1150), x2/s1 (1350)          | 1 2 0
            q5d-objective-constant | TWO_PHASE | 11  | x3/x1 (9), x4/x2 (3)                | -3 -2
            q5e-degenerate         | TWO_PHASE | 0   | x2/s1 (18), x1/s2 (18)              | 3/2 3/2
            q7-machine-capacity    | TWO_PHASE | 0   | x2/s3 (2100), x1/s2 (2350)          | 0 20/3 5
            bounded-variables      | TWO_PHASE | 0   | x3 flips (-2), x4/x1 (-3)           | 1/2 0
            """)
    void thePivotsAreThoseOfTheBook(String name, Way way, String start, String moves, String duals) {
        Explanation explanation = way.explain(textbook(name));
        assertEquals(
                start, explanation.steps(Step.Tableau.class).get(0).objective().toString());
        assertEquals(moves, moves(explanation));
        assertEquals(duals, spaced(last(explanation, Step.Optimum.class).duals()));
    }

    private static String objectives(Explanation explanation, int m) {
        return spaced(explanation.steps(Step.Tableau.class).stream()
                .map(tableau -> tableau.objective().at(BigFraction.of(m)))
                .toList());
    }

    @Test
    void bigMStaysASymbol() {
        Explanation explanation = Way.BIG_M.explain(textbook("big-m"));
        assertEquals("90 22 12/5", objectives(explanation, 10));
        assertEquals(
                "[0, 0, -1/5, 0, 2/5 - M, 1/5 - M]",
                last(explanation, Step.Tableau.class).objectiveRow().toString());
        assertSays(explanation, "The optimum is degenerate");
    }

    @Test
    void phaseTwoStartsWherePhaseOneEnds() {
        Explanation explanation = Explanation.of(textbook("two-phase"));
        assertEquals("9 2 0 18/5 17/5", objectives(explanation, 0));
        assertEquals(
                List.of("x1", "x2", "s2", "s3"),
                last(explanation, Step.Tableau.class).columns());
        assertEquals("2/5 9/5", spaced(last(explanation, Step.Optimum.class).values()));
    }

    @Test
    void tiesToTheLastRowGiveCampbellsWayToBothOptima() {
        Explanation explanation = Way.BIG_M.explain(textbook("multiple-optima"), Rules.Ties.LAST);
        assertEquals("x2/a3 (2), x1/a1 (2), s1/s2 (3), x3/x2 (3)", moves(explanation));
        assertEquals("-30 2 2 3 3 3", objectives(explanation, 10));
        assertEquals("1 1 0", spaced(last(explanation, Step.Optimum.class).values()));
        assertEquals("3 0 1", spaced(last(explanation, Step.OtherOptimum.class).values()));
    }

    private static List<String> path(Explanation explanation, int columns) {
        return explanation.steps(Step.Tableau.class).stream()
                .map(tableau -> spaced(List.copyOf(tableau.values().values()).subList(0, columns)))
                .toList();
    }

    @Test
    void theDualSimplexMethodComesFromOutside() {
        Explanation explanation = Way.DUAL.explain(textbook("dual-simplex"));
        assertEquals(List.of("0 0", "0 2", "3/5 6/5"), path(explanation, 2));
        assertEquals(
                "3/4 2/3", spaced(explanation.steps(Step.Pivot.class).get(0).ratios()));
    }

    @Test
    void aVariableGoesToItsUpperBoundWithoutAPivot() {
        Explanation explanation = Explanation.of(textbook("bounded-variables"));
        assertEquals(List.of("3 4 0 0 0", "2 5 1 0 0", "4 4 1 1 0"), path(explanation, 5));
        assertEquals(List.of("x4", "x2"), last(explanation, Step.Tableau.class).basis());
        assertEquals(
                "-1/2 0 -5/2 0 1", spaced(last(explanation, Step.Optimum.class).reducedCosts()));
    }

    @Test
    void theMisprintedTableauxComeOutRight() {
        Step.Tableau a = last(Explanation.of(textbook("q5a-three-products")), Step.Tableau.class);
        assertEquals(
                List.of("1 1/5 0 3/5 -1/5 0", "0 3/5 1 -1/5 2/5 0", "0 1 0 -1 0 1"),
                a.rows().stream().map(Lessons::spaced).toList());
        assertEquals("1/5 0 8/5 0 0 4", spaced(a.values()));
        assertEquals("[0, 7/5, 0, 6/5, 3/5, 0]", a.objectiveRow().toString());
        List<Step.Tableau> c = Explanation.of(textbook("q5c-three-operations")).steps(Step.Tableau.class);
        assertEquals("[9/2, -2, 0, 0, 5/2, 0]", c.get(1).objectiveRow().toString());
        assertEquals("2 0 0 -2 1 1", spaced(c.get(2).rows().get(2)));
        assertEquals(BigFraction.of(20), c.get(2).values().get("s3"));
    }

    @Test
    void aColumnWithNoBlockingRowGivesTheRay() {
        Explanation explanation = Explanation.of(textbook("q7e-unbounded"));
        assertEquals("x3/s2 (400)", moves(explanation));
        assertEquals("2 1", spaced(last(explanation, Step.Unbounded.class).ray()));
        assertSays(explanation, "x3 = 2 + 2 t x4 = t and the objective rises without end: z = 400 + 500 t");
    }

    @Test
    void eliminationTellsRedundantFromInconsistent() {
        Explanation redundant = Explanation.of(textbook("redundant-equations"));
        assertSays(redundant, "It is redundant, since c3 = c1 + c2");
        assertEquals("11/7 15/7", spaced(last(redundant, Step.Optimum.class).values()));
        assertEquals(
                Status.INFEASIBLE,
                Explanation.of(textbook("inconsistent-equations")).status());

        Explanation both = Explanation.of(textbook("gauss-inconsistent"));
        assertEquals(
                List.of(
                        new Step.Dependence(
                                "c3", Map.of("c1", BigFraction.of(1, 4), "c2", BigFraction.of(1, 2)), BigFraction.ZERO),
                        new Step.Dependence("c4", Map.of("c2", BigFraction.ONE), BigFraction.of(3))),
                last(both, Step.Elimination.class).dependences());
        assertSays(both, "rank 2; with the right-hand sides the rank is 3");
        assertSays(both, "x1 = -3 + x3 + 2 x4 x2 = 2 - x3 - x4");
    }

    private static List<BasicSolution> basicSolutions(String name) {
        return last(Explanation.of(textbook(name)), Step.BasicSolutions.class).solutions();
    }

    @ParameterizedTest
    @CsvSource({
        "basic-solutions-2x5, DEGENERATE_VERTEX, 0 0 2 0 0, 13 23 35",
        "basic-solutions-2x5, DEGENERATE_VERTEX, 0 0 0 4 0, 14 24 45",
        "basic-solutions-2x5, INFEASIBLE, -6 14 0 0 0, 12",
        "basic-solutions-2x5, INFEASIBLE, -6 0 0 0 14/3, 15",
        "basic-solutions-2x5, MANY_SOLUTIONS, '', 34",
        "basic-solutions-2x5, NO_SOLUTION, '', 25",
        "basic-solutions-3x4, INFEASIBLE, 1 2 -2 0, 123",
        "basic-solutions-3x4, INFEASIBLE, 1 2 0 -1, 124",
        "basic-solutions-3x4, NO_SOLUTION, '', 134 234",
        "basic-solutions-3x7, MANY_SOLUTIONS, '', 137",
        "basic-solutions-3x7, NO_SOLUTION, '', 257 456",
        "basic-solutions-3x7, INFEASIBLE, 0 0 1 0 0 0 -1, 237 347 357 367",
        "basic-solutions-3x7, DEGENERATE_VERTEX, 1/3 0 2/3 0 0 0 0, 123 134 135 136",
        "basic-solutions-3x7, DEGENERATE_VERTEX, 1 0 0 0 0 0 2, 127 147 157 167"
    })
    void eachBasicSolutionHasItsBases(String name, Kind kind, String point, String bases) {
        assertEquals(
                bases,
                basicSolutions(name).stream()
                        .filter(solution -> solution.kind() == kind
                                && spaced(solution.values()).equals(point))
                        .map(solution -> String.join("", solution.basis()).replace("x", ""))
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void theVerticesAreCounted() {
        assertSays(
                Explanation.of(textbook("basic-solutions-3x7")),
                "35 choices: 8 feasible, 24 infeasible and 3 singular. That makes 2 vertices");
        assertSays(Explanation.of(textbook("metal-artwork")), "15 choices: 6 feasible, 7 infeasible and 2 singular");
        assertEquals(
                Set.of("0 0", "0 6", "3/2 6", "6 4", "7 4/3", "7 0"),
                basicSolutions("metal-artwork").stream()
                        .filter(solution -> solution.kind() == Kind.VERTEX)
                        .map(solution ->
                                spaced(List.copyOf(solution.values().values()).subList(0, 2)))
                        .collect(Collectors.toSet()));
    }

    @Test
    void theGreedyRuleCyclesInSixPivotsAndBlandsRuleEndsIt() {
        Explanation explanation = Explanation.of(textbook("cycling"));
        List<Step.Tableau> tableaux = explanation.steps(Step.Tableau.class);
        assertEquals(tableaux.get(0).rows(), tableaux.get(6).rows());
        assertEquals(
                Step.Reason.MOST_IMPROVING,
                explanation.steps(Step.Pivot.class).get(5).reason());
        assertEquals(
                Step.Reason.BLAND, explanation.steps(Step.Pivot.class).get(6).reason());
        assertSays(explanation, "This is the basis of tableau 1 again");
        assertEquals(BigFraction.ONE, last(explanation, Step.Optimum.class).objective());
    }

    @ParameterizedTest
    @EnumSource
    void frischsDecimalsGiveHisOptimumExactly(Way way) {
        Explanation explanation = way.explain(textbook("aviation-gasoline"));
        assertEquals(
                BigFraction.of(1865655969911L, 122400000L),
                last(explanation, Step.Optimum.class).objective());
        assertFalse(last(explanation, Step.OtherOptimum.class).endless());
    }
}
