package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExactCommandTest extends CommandFixture {
    @Test
    void jsonHasTheAnswerInFractions() throws IOException {
        run(0, "solve", FEED_MIX, "--exact", "--json");
        Map<String, String> json = json(out);
        assertEquals("optimal", json.get("/exact/status"));
        assertEquals("62", json.get("/exact/objective"));
        assertEquals("8", json.get("/exact/variables/x2"));
        assertEquals("1/3", json.get("/exact/duals/A"));
        assertEquals("0", json.get("/exact/reduced_costs/x1"));
        run(0, "solve", FEED_MIX, "--json");
        assertFalse(out.contains("exact"));
    }

    @Test
    void standardInputKeepsItsDigitsThroughARelaxationAndOnlyTablesAreCut() {
        pipe("max x\nst\n a: 7 x <= 1.000000000000000000000000000001\ngeneral\n x\nend\n");
        run(0, "solve", "-", "--exact", "--relax");
        assertContains(out, "exact objective  1" + "0".repeat(29) + "1/7" + "0".repeat(30) + "\n");
        assertContains(out, "100000...(31 digits)/700000...(31 digits)");
        assertContains(out, "1/7\n--json or -o FILE gives every number in full");
    }

    @Test
    void raysAreGivenByName() throws IOException {
        run(0, "solve", file("u.lp", UNBOUNDED), "--exact", "--json");
        assertEquals("unbounded", json(out).get("/exact/status"));
        assertEquals("1", json(out).get("/exact/ray/y"));
        run(0, "solve", path("u.lp"), "--exact");
        assertContains(out, "exact ray");
        run(0, "solve", file("i.lp", INFEASIBLE), "--exact", "--json");
        assertEquals("null", json(out).get("/exact/objective"));
        assertEquals("-1", json(out).get("/exact/ray/a"));
    }

    @Test
    void aStatusThatDiffersGetsAWarning() throws IOException {
        run(0, "solve", file("m.lp", "min x\nst\n 3 x = 1\n x = 0.333333333333333333\nend\n"), "--exact");
        assertContains(out, "exact status  infeasible");
        assertContains(err, "in exact arithmetic the model is infeasible; it is optimal only within the tolerances");
    }

    @Test
    void aStoredSolutionWithFractionsStillChecks() {
        run(0, "solve", FEED_MIX, "--exact", "-o", path("answer.json"));
        run(0, "check", FEED_MIX, path("answer.json"));
    }

    @Test
    void aLimitLeavesNoFractions() throws IOException {
        run(3, "solve", FEED_MIX, "--exact", "--json", "--time-limit", "0");
        assertEquals("time_limit", json(out).get("/exact/status"));
        assertEquals("null", json(out).get("/exact/variables"));
    }

    @Test
    void otherKindsOfModelAreRefused() throws IOException {
        run(2, "solve", file("i.lp", INTEGER), "--exact");
        assertOneErrorLine("i.lp: variable x is integer, and exact answers are for linear programs only");
        run(2, "solve", file("q.lp", "min [ x^2 ] / 2\nst\n x >= 1\nend\n"), "--exact");
        assertOneErrorLine("q.lp: the objective is quadratic");
    }
}
