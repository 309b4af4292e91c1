package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.ModelFiles;
import dev.pivotry.Pivotry;
import dev.pivotry.model.Solution;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest extends CommandFixture {
    private static final String GASOLINE = "../examples/aviation-gasoline.lp";

    @Test
    void multiplexReportsTheOptimalFace() throws IOException {
        run(0, "solve", GASOLINE, "--method", "multiplex", "--quiet");
        assertTrue(out.lines().anyMatch(line -> line.matches("optimal face +dimension 1")), out);
        run(0, "solve", GASOLINE, "--method", "multiplex", "--json");
        assertEquals(1, number("/optimal_face_dimension"));
        run(0, "solve", GASOLINE, "--method", "dual", "--json");
        assertFalse(json(out).containsKey("/optimal_face_dimension"));
    }

    @Test
    void theReportHasTheObjectiveInFullAndATable() {
        run(0, "solve", GASOLINE, "--quiet");
        assertContains(out, "15242.2873358");
        assertTrue(out.lines().anyMatch(line -> line.matches("r22 +0 +-0.149354689542")), out);
        assertEquals("", err);
    }

    @Test
    void jsonHasThePromisedKeys() throws IOException {
        run(0, "solve", FEED_MIX, "--json", "--method", "primal", "--backend=scalar", "--threads", "1", "--gap", "0");
        Map<String, String> json = json(out);
        Map.of("file", FEED_MIX, "status", "optimal", "method", "primal", "backend", "scalar", "threads", "1")
                .forEach((key, value) -> assertEquals(value, json.get("/" + key)));
        Map<String, Double> numbers = Map.of(
                "objective",
                62.0,
                "bound",
                62.0,
                "variables/x2",
                8.0,
                "duals/A",
                1 / 3.0,
                "reduced_costs/x1",
                0.0,
                "check/primal",
                0.0,
                "check/dual",
                0.0,
                "check/gap",
                0.0);
        numbers.forEach((key, value) -> assertEquals(value, Double.parseDouble(json.get("/" + key)), 1e-12));
        assertTrue(number("/seconds/read") > 0 && number("/seconds/solve") > 0 && number("/iterations") > 0);
    }

    @Test
    void numbersReadBackToTheSameBits() throws IOException {
        Solution solution = Pivotry.solve(ModelFiles.read(Path.of(GASOLINE)));
        run(0, "solve", GASOLINE, "--json");
        for (int k = 1; k <= 12; k++) assertEquals(solution.value("x" + k), number("/variables/x" + k));
    }

    @Test
    void namesFromStandardInputStayText() throws IOException {
        pipe("max größe\"1\nst\n größe\"1 <= 2\nend");
        run(0, "solve", "-", "--json");
        assertEquals(2, number("/variables/größe\"1"));
    }

    @Test
    void noOptimumIsAnAnswerWithARay() throws IOException {
        run(0, "solve", file("i.lp", INFEASIBLE), "--json");
        assertEquals("infeasible", json(out).get("/status"));
        assertEquals("null", json(out).get("/objective"));
        assertTrue(number("/ray/a") < 0 && number("/ray/b") > 0);
        run(0, "solve", file("u.lp", UNBOUNDED));
        assertTrue(out.lines().anyMatch(line -> line.matches("variable +value +ray")), out);
    }

    @Test
    void aMethodWithoutATreeTakesAnIntegerModelOnlyRelaxed() throws IOException {
        String model = file("m.lp", INTEGER);
        run(2, "solve", model, "--method", "barrier");
        assertOneErrorLine("--relax");
        run(0, "solve", model, "--relax", "--json");
        assertEquals(1.5, number("/objective"));
    }

    @ParameterizedTest
    @CsvSource({"--time-limit, 0, time_limit", "--iteration-limit, 1, iteration_limit"})
    void aLimitGivesExitCodeThree(String flag, String value, String status) throws IOException {
        run(3, "solve", GASOLINE, flag, value, "--json");
        assertEquals(status, json(out).get("/status"));
    }

    @Test
    void aStopAfterTheReadingEndsTheSolve() throws IOException {
        stdin = new ByteArrayInputStream(Files.readAllBytes(Path.of(GASOLINE))) {
            @Override
            public void close() {
                stop.request();
            }
        };
        run(3, "solve", "-", "--json", "-o", path("stopped.json"));
        assertEquals("interrupted", json(out).get("/status"));
        assertEquals(
                "interrupted",
                json(Files.readString(folder.resolve("stopped.json"))).get("/status"));
    }

    @Test
    void runningOutOfMemoryNamesTheFlag() throws IOException {
        stdin = new InputStream() {
            @Override
            public int read() {
                throw new OutOfMemoryError();
            }
        };
        run(3, "solve", "-", "--json");
        assertOneErrorLine("-Xmx");
        assertEquals("memory_limit", json(out).get("/status"));
    }

    @Test
    void badInputIsOneLineWithItsPlace() throws IOException {
        String model = file("bad.lp", "min x\nst\n x >= NaN\nend");
        run(2, "solve", model, "--json", "-o", path("never.json"));
        assertOneErrorLine(model + ":3:7: ");
        assertEquals(err.strip(), json(out).get("/message"));
        assertEquals("error", json(out).get("/status"));
        assertFalse(Files.exists(folder.resolve("never.json")));
    }

    @ParameterizedTest
    @CsvSource({
        "solve missing.lp, no such file",
        "solve ., folder",
        "solve, FILE",
        "solv x.lp, did you mean solve",
        "solve x.lp --method simplex, 'expected auto, dual'",
        "solve x.lp --threads 0, at least 1",
        "solve x.lp --time-limit -1, 0 or more",
        "solve x.lp --time-limit NaN, 0 or more",
        "solve x.lp --jsn, --json",
        "solve x.lp -o no/such/folder.json, folder does not exist",
        "solve pom.xml -o ./pom.xml, would replace an input"
    })
    void badUsageIsOneLine(String args, String cause) {
        run(2, args.split(" "));
        assertOneErrorLine(cause);
        assertEquals("", out);
    }

    @Test
    void helpAndVersionAnswer() {
        run(0, "--version");
        assertTrue(out.matches("pivotry \\d+\\.\\d+\\.\\d+\\S*\\R"), out);
        run(0, "check", "--help");
        assertContains(out, "pivotry check model.mps");
        run(2);
        assertContains(err, "Commands:");
    }

    @Test
    void aBatchKeepsItsOrderAndGoesOnAfterABadFile() throws IOException {
        String results = path("results.jsonl");
        run(2, "batch", FEED_MIX, path("missing.lp"), file("i.lp", INFEASIBLE), "--json", "-o", results);
        List<String> statuses = new ArrayList<>();
        for (String line : out.lines().toList()) statuses.add(json(line).get("/status"));
        assertEquals(List.of("optimal", "error", "infeasible"), statuses);
        assertEquals(out, Files.readString(Path.of(results)));
        stop.request();
        run(3, "batch", FEED_MIX, GASOLINE);
        assertEquals(2, out.lines().filter(line -> line.endsWith("interrupted")).count());
    }

    @Test
    void aPlainBatchShowsWhatFlagsAdd() {
        run(0, "batch", FEED_MIX, "--sensitivity");
        assertContains(out, "unique");
    }

    @Test
    void aDeviceThatIsNotThereOrABadSizeIsAnError() {
        run(2, "solve", FEED_MIX, "-q", "--backend", "opencl", "--device", "no such card");
        assertOneErrorLine("backend opencl cannot run");
        run(2, "solve", FEED_MIX, "--device-memory", "lots");
        assertContains(err, "64M");
        run(0, "solve", FEED_MIX, "--device-memory", "1.5G");
    }

    @Test
    void backendsListsTheScalarOne() throws IOException {
        run(0, "backends", "--json");
        assertContains(out, "{\"name\":\"scalar\",\"available\":true,\"detail\":");
        assertEquals(3 * Pivotry.backends().size(), json(out).size());
    }
}
