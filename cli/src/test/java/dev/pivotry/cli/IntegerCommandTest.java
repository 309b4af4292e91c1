package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntegerCommandTest extends CommandFixture {
    /** Its relaxation has 22, and its only optimum 21, with b, c and d. */
    private static final String CHOICE =
            "max 8 a + 11 b + 6 c + 4 d\nst\n room: 5 a + 7 b + 4 c + 3 d <= 14\nbinary\n a b c d\nend\n";

    private static final String PARITY = "min x\nst\n a: 2 x - 2 y = 1\nbounds\n x <= 9\n y <= 9\ngeneral\n x y\nend\n";

    /** Returns a market split with slacks: the relaxation has 0, and no root closes the gap. */
    private static String hard() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("min s0 + s1 + s2 + s3\nst\n");
        for (int row = 0; row < 4; row++) {
            for (int col = 0; col < 20; col++) text.append(random.nextInt(1, 100) + " x" + col + " + ");
            text.append("s" + row + " = 500\n");
        }
        return text + "binary\n"
                + IntStream.range(0, 20).mapToObj(col -> " x" + col).collect(Collectors.joining()) + "\nend\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "branch_and_cut", "branch-and-cut", "dual"})
    void aSearchReportsItsBoundGapAndNodes(String method) throws IOException {
        run(0, "solve", file("m.lp", CHOICE), "--method", method, "--json");
        assertEquals(21, number("/objective"));
        assertEquals(21, number("/bound"));
        assertEquals(0, number("/gap"));
        assertTrue(number("/nodes") >= 0);
        assertEquals(0, number("/variables/a"));
        assertEquals("null", json(out).get("/duals"));
        assertTrue(err.lines().anyMatch(line -> line.matches(".* s  \\* .* best +21 +bound .* gap .*")), err);
    }

    @Test
    void thePlainReportHasThemTooAndCheckAcceptsTheFile() throws IOException {
        run(0, "solve", file("m.lp", CHOICE), "-q", "-o", path("m.json"));
        assertEquals("", err);
        assertContains(out.replaceAll(" +", " "), "objective 21\nbound 21\ngap 0%\nnodes ");
        assertContains(out.replaceAll(" +", " "), "room 14\n");
        run(0, "check", path("m.lp"), path("m.json"), "--json");
        assertEquals("feasible", json(out).get("/proved"));
    }

    @Test
    void aNodeLimitStoresTheBestSolutionFromWhichAnotherRunStarts() throws IOException {
        run(3, "solve", file("h.lp", hard()), "--node-limit", "3", "--json", "-o", path("h.sol"));
        assertEquals("node_limit", json(out).get("/status"));
        double best = number("/objective");
        assertTrue(number("/bound") < best && number("/nodes") <= 3, out);
        assertEquals((best - number("/bound")) / best, number("/gap"), 1e-12);
        run(0, "solve", path("h.lp"), "--start", path("h.sol"), "--gap", "1", "--json");
        assertTrue(number("/objective") <= best + 1e-9, out);
        assertContains(err, "* start");
    }

    @Test
    void aBadStartGetsItsPlaceAndALinearProgramIgnoresOne() throws IOException {
        run(2, "solve", file("m.lp", CHOICE), "--start", file("bad.sol", "a 1\nz 1\n"));
        assertOneErrorLine("bad.sol:2:1: unknown variable 'z'");
        run(0, "solve", path("m.lp"), "--start", file("heavy.sol", "a 1\nb 1\nc 1\nd 1\n"), "--json");
        assertEquals(21, number("/objective"));
        run(0, "solve", path("m.lp"), "--start", path("heavy.sol"), "--relax", "--json");
        assertEquals(22, number("/objective"), 1e-9);
        assertContains(err, "warning: --start is not used");
    }

    @Test
    void theAnalysesSayWhatTheyCanDo() throws IOException {
        run(0, "solve", file("m.lp", CHOICE), "--sensitivity", "--json");
        assertContains(json(out).get("/sensitivity_message"), "--relax");
        run(0, "solve", file("p.lp", PARITY), "--conflict", "--json");
        assertEquals("infeasible", json(out).get("/status"));
        assertContains(json(out).get("/conflict_message"), "do not conflict by themselves");
        run(0, "solve", file("i.lp", INFEASIBLE.replace("end", "general\n x\nend")), "--conflict", "--json");
        assertEquals("b", json(out).get("/conflict/rows/1"));
        run(0, "solve", file("u.lp", UNBOUNDED.replace("end", "general\n x\nend")), "--conflict", "--json");
        assertEquals("unbounded", json(out).get("/status"));
        assertTrue(number("/ray/x") > 0);
    }

    @Test
    void aBasisIsNeitherUsedNorWritten() throws IOException {
        run(0, "solve", file("m.lp", CHOICE), "--relax", "--write-basis", path("old.bas"));
        run(0, "solve", path("m.lp"), "--read-basis", path("old.bas"), "--write-basis", path("new.bas"), "-q");
        assertContains(err, "does not start from a basis");
        assertContains(err, "new.bas is not written");
    }

    @Test
    void batchAndCompareTakeIntegerModels() throws IOException {
        run(3, "batch", file("m.lp", CHOICE), file("h.lp", hard()), "--node-limit", "20", "--json", "-q");
        assertEquals("optimal", json(out.lines().toList().get(0)).get("/status"));
        assertEquals("node_limit", json(out.lines().toList().get(1)).get("/status"));
        run(0, "compare", path("m.lp"), "--backend", "scalar", "--repeat", "2", "--csv");
        assertContains(out, "branch_and_cut");
    }
}
