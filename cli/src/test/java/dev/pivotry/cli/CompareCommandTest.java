package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CompareCommandTest extends CommandFixture {
    @Test
    void eachMethodRunsOnEachBackendWithTheSameBits() throws IOException {
        run(0, "compare", FEED_MIX, "--method", "tableau,dual", "--backend", "scalar,auto", "--repeat", "2", "--json");
        Map<String, String> rows = json(out);
        for (int row = 0; row < 4; row++) {
            assertEquals(row < 2 ? "tableau" : "dual", rows.get("/" + row + "/method"));
            assertEquals(62, number("/" + row + "/objective"), 1e-12);
            assertEquals("true", rows.get("/" + row + "/same_bits"));
            assertEquals("2", rows.get("/" + row + "/runs"));
        }
        assertEquals(1, number("/0/speedup"));
    }

    @Test
    void anyKindOfProblemRunsByItsOwnMethods() throws IOException {
        String bowl = file("bowl.nlp", "min (x - 1)^2 + exp(y) - y\nend\n");
        run(0, "compare", bowl, "--method", "lbfgs,newton", "--backend", "scalar,auto", "--repeat", "2", "--json");
        for (int row = 0; row < 4; row++) {
            assertEquals(row < 2 ? "lbfgs" : "newton", json(out).get("/" + row + "/method"));
            assertEquals(1, number("/" + row + "/objective"), 1e-9);
            assertEquals("true", json(out).get("/" + row + "/same_bits"));
        }
    }

    @Test
    void aTableIsAProblemIfItsKindIsNamed() throws IOException {
        run(
                0,
                "compare",
                file("game.csv", "1,2\n3,0\n"),
                "--as",
                "game",
                "--backend",
                "scalar",
                "--repeat",
                "1",
                "--json");
        assertEquals(1.5, number("/0/objective"), 1e-12);
    }

    @Test
    void aMethodOfAnotherKindIsRefusedForAModel() {
        run(2, "compare", FEED_MIX, "--method", "dual,lbfgs", "--backend", "scalar", "--repeat", "1", "-q");
        assertOneErrorLine("method lbfgs cannot solve");
    }

    @Test
    void aFileWithoutACommandIsPointedToSolve() {
        run(2, FEED_MIX);
        assertOneErrorLine("did you mean solve " + FEED_MIX);
    }

    @Test
    void aMatrixIsInvertedAndABadFileDoesNotStopTheRest() throws IOException {
        String matrix = file("a.csv", "0,2\n4,1\n");
        run(2, "compare", "=1+1.lp", matrix, "--repeat", "1", "--backend", "scalar", "-q", "-o", path("rows.csv"));
        assertOneErrorLine("=1+1.lp");
        assertContains(out, "inverted");
        List<String> stored = Files.readAllLines(folder.resolve("rows.csv"));
        assertEquals(3, stored.size());
        assertTrue(stored.get(1).startsWith("'=1+1.lp,,,,error,"), stored.get(1));
        assertTrue(stored.get(2).endsWith(",1,1.0,true,"), stored.get(2));
    }

    @Test
    void aRunThatALimitEndsClaimsNoSpeedAndNoAgreement() throws IOException {
        run(3, "compare", FEED_MIX, "--time-limit", "0", "--backend", "scalar", "--json");
        assertEquals("time_limit", json(out).get("/0/status"));
        assertEquals("null", json(out).get("/0/speedup"));
        assertEquals("null", json(out).get("/0/same_bits"));
    }

    @Test
    void answersThatDifferInOneBitDisagree() {
        Trials.Answer answer = new Trials.Answer("dual", "optimal", 1, 3, 0.1, 0, new double[] {1, 2});
        assertTrue(answer.hasBitsOf(new Trials.Answer("dual", "optimal", 1, 3, 0.2, 0, new double[] {1, 2})));
        assertFalse(answer.hasBitsOf(
                new Trials.Answer("dual", "optimal", 1, 3, 0.1, 0, new double[] {1, Math.nextUp(2.0)})));
    }
}
