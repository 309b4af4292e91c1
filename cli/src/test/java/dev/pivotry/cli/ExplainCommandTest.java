package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExplainCommandTest extends CommandFixture {
    private static final String TWO_PHASE = "../examples/two-phase.lp";
    private static final String BUDGETING = "../examples/capital-budgeting.lp";

    /** Returns the values of a key in the steps of one kind. */
    private List<String> field(String kind, String key) throws IOException {
        Map<String, String> json = json(out);
        return Stream.iterate(0, k -> json.containsKey("/explain/steps/" + k + "/kind"), k -> k + 1)
                .map(k -> "/explain/steps/" + k + "/")
                .filter(step -> json.get(step + "kind").equals(kind))
                .map(step -> json.get(step + key))
                .toList();
    }

    @Test
    void theStepsFollowTheOrdinaryReport() {
        run(0, "solve", TWO_PHASE, "--explain");
        assertTrue(out.startsWith("status "), out);
        assertContains(out, "Phase 1");
        assertContains(out, "z = 17/5 at x1 = 2/5, x2 = 9/5");
        run(0, "solve", TWO_PHASE);
        assertFalse(out.contains("Tableau"));
    }

    @Test
    void theManualShowsWhatTheCommandPrints() throws IOException {
        String manual = Files.readString(Path.of("../docs/explain.md"));
        int start = manual.indexOf("Tableau 1");
        run(0, "solve", TWO_PHASE, "--explain-start", "big-m");
        assertContains(out, manual.substring(start, manual.indexOf("```", start)));
    }

    @Test
    void theManualShowsTheCutAndTheTreeThatTheCommandPrints() throws IOException {
        String manual = Files.readString(Path.of("../docs/explain.md"));
        run(0, "solve", BUDGETING, "--explain");
        for (String first : List.of("Cut 1, from", "  node  ")) {
            int start = manual.indexOf(first);
            assertContains(out, manual.substring(start, manual.indexOf("```", start)));
        }
    }

    @Test
    void theCutsTheTreeAndTheOptimaAreInTheJson() throws IOException {
        run(0, "solve", BUDGETING, "--explain", "--json");
        assertEquals(21, number("/objective"));
        assertEquals(List.of("7/4"), field("cut", "row/x2"));
        assertEquals(List.of("4"), field("cut", "coefficients/x2"));
        assertEquals(List.of("7"), field("cut", "upper"));
        assertEquals(List.of("65/3"), field("tree", "nodes/1/bound"));
        assertEquals(List.of("pruned"), field("tree", "nodes/1/outcome"));
        assertEquals(List.of("5"), field("tree", "nodes/6/parent"));
        assertEquals(List.of("x1"), field("tree", "nodes/6/branches/2/variable"));
        assertEquals(List.of("null"), field("tree", "nodes/6/bound"));
        assertEquals(List.of("21"), field("integer_optimum", "objective"));
        assertEquals(List.of("0"), field("optima", "points/0/x1"));
        assertEquals(List.of("true"), field("optima", "complete"));
    }

    /** Twice a sum is never odd, and a tree needs thousands of nodes to see that y must make up the difference. */
    @Test
    void onlyTheUsersOwnNodeLimitChangesTheExitCode() throws IOException {
        List<String> names = IntStream.rangeClosed(1, 15).mapToObj(k -> "x" + k).toList();
        String model = file(
                "odd.lp",
                "min y\nst\n a: y + 2 " + String.join(" + 2 ", names) + " = 15\nbinary\n " + String.join(" ", names)
                        + "\nend");
        run(0, "solve", model, "--explain", "--json");
        assertEquals(1, number("/objective"), 1e-9);
        assertEquals(List.of("199"), field("tree", "nodes/198/number"));
        String semi = "min x + y\nst\n a: x + y >= 1\nbounds\n 3 <= x <= 9\n 4 <= y <= 9\nsemi\n x y\nend";
        run(3, "solve", file("semi.lp", semi), "--explain", "--node-limit", "3");
        assertContains(out, "The explanation stops here: the tree has reached its limit of 3 nodes.");
    }

    @Test
    void jsonStaysOneObjectWithTheStepsAsData() throws IOException {
        run(0, "solve", TWO_PHASE, "--explain-start", "big-m", "--json");
        assertEquals(1, out.lines().count());
        assertEquals(3.4, number("/objective"), 1e-12);
        assertEquals("optimal", json(out).get("/explain/status"));
        assertEquals(List.of("9M", "4 + 2M", "18/5", "17/5"), field("tableau", "objective"));
        assertEquals(List.of("a1", "a2", "s3"), field("pivot", "leaving"));
        assertEquals(List.of("-1/5"), field("optimum", "duals/c3"));
        assertEquals(List.of("x1"), field("basic_solutions", "solutions/0/basis/0"));
    }

    @Test
    void theMethodAndTheTiesChooseThePivots() throws IOException {
        run(0, "solve", FEED_MIX, "--explain", "--method", "dual", "--json");
        assertEquals(List.of("56", "62"), field("pivot", "objective"));
        run(0, "solve", file("tie.lp", "max x\nst\n a: x <= 1\n b: 2 x <= 2\nend"), "--explain-ties", "last", "--json");
        assertEquals(List.of("s2"), field("pivot", "leaving"));
        run(0, "solve", FEED_MIX, "--explain", "--method", "barrier");
        assertContains(out, "Method barrier has no tableaux to show");
        run(2, "solve", FEED_MIX, "--explain-start", "big-m", "--method", "dual");
        assertOneErrorLine("leave out one of the two flags");
    }

    @Test
    void eachKindOfProofIsInTheJson() throws IOException {
        run(0, "solve", file("a.lp", INFEASIBLE), "--explain", "--json");
        assertEquals(List.of("-1"), field("infeasible", "ray/a"));
        run(0, "solve", file("b.lp", UNBOUNDED), "--explain", "--json");
        assertEquals(List.of("1"), field("unbounded", "ray/y"));
        String model = "max u\nst\n a: x + y = 1\n b: 2 x + 2 y = 2\nbounds\n u <= 2.5\nend";
        run(0, "solve", file("c.lp", model), "--explain", "--json");
        assertEquals(List.of("2"), field("elimination", "dependences/0/weights/a"));
        assertEquals(List.of("5/2"), field("flip", "change"));
        assertEquals(List.of("1"), field("other_optimum", "values/y"));
        run(0, "solve", file("d.lp", INTEGER), "--explain", "--relax", "--json");
        assertEquals(List.of("3/2"), field("optimum", "objective"));
    }

    @Test
    void aLargeOrQuadraticModelIsSolvedAsEverAndTheReportSaysWhy() throws IOException {
        String rows =
                IntStream.rangeClosed(1, 21).mapToObj(k -> " x >= " + k + "\n").collect(Collectors.joining());
        run(0, "solve", file("large.lp", "min x\nst\n" + rows + "end"), "--explain");
        assertContains(out, "optimal");
        assertContains(out, "No explanation: the model is 21 x 1, and steps are shown for at most 20 rows");
        assertContains(err, "solving without --explain");
        run(0, "solve", file("q.lp", "min -x + [ x ^ 2 ] / 2\nend"), "--explain", "--json");
        assertEquals(-0.5, number("/objective"), 1e-9);
        assertEquals("declined", json(out).get("/explain/status"));
        assertContains(json(out).get("/explain/message"), "quadratic");
    }

    @Test
    void onlyTheUsersOwnLimitsChangeTheExitCode() throws IOException {
        run(0, "solve", file("long.lp", "min x + 1e-200 y\nst\n a: x + y >= 1\nend"), "--explain");
        assertContains(out, "The explanation stops here: a fraction has more than 100 digits.");
        run(3, "solve", TWO_PHASE, "--explain", "--iteration-limit", "2");
        assertContains(out, "The explanation stops here: it reached the iteration limit.");
    }

    @Test
    void anAnswerThatHoldsOnlyWithinToleranceIsPointedOut() throws IOException {
        run(0, "solve", file("near.lp", "min x\nst\n a: 3 x = 1\n b: x <= 0.3333333333333\nend"), "--explain");
        assertContains(err, "optimal within the solve's tolerances, but infeasible in the exact fractions");
    }
}
