package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecursionCommandTest extends CommandFixture {
    private static final String CARGO = "../examples/cargo-loading.csv";
    private static final String PLANS = "../examples/subsidiary-plans.csv";
    private static final String ROUTE = "../examples/staged-route.csv";

    private void assertHasLine(String line) {
        assertTrue(
                out.lines().anyMatch(each -> each.strip().replaceAll(" +", " ").equals(line)), out);
    }

    @Test
    void aKnapsackTakesItsCapacityAndCopiesFromFlags() throws IOException {
        run(0, "solve", CARGO, "--as", "knapsack", "--json");
        assertEquals(92, number("/objective"));
        assertEquals(2, number("/variables/salt"));
        assertEquals(100, number("/weight"));
        run(0, "solve", CARGO, "--as", "knapsack", "--capacity", "95", "--method", "core", "--json");
        assertEquals(90, number("/objective"));
        run(0, "solve", CARGO, "--as=knapsack", "--copies=1", "--json");
        assertEquals(81, number("/objective"));
    }

    @Test
    void aKnapsackComesCompressedOrPipedAndIsStored() throws IOException {
        String text = "3 10\n7 6\n5 5\n5 5\n0 1 1\n";
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(folder.resolve("k.txt.gz")))) {
            packed.write(text.getBytes(StandardCharsets.UTF_8));
        }
        run(2, "batch", path("k.txt.gz"), file("bad.txt", "3 10\n7 6\n"), CARGO, "--as", "knapsack", "--json");
        List<String> lines = out.lines().toList();
        assertEquals("10.0", json(lines.get(0)).get("/objective"));
        assertContains(json(lines.get(1)).get("/message"), "bad.txt:2:4: the file ends");
        assertEquals("92.0", json(lines.get(2)).get("/objective"));
        pipe(text);
        run(0, "solve", "-", "--as", "knapsack", "-q", "-o", path("k.sol"));
        assertEquals("", err);
        assertEquals(
                "# Status = optimal\n# Objective value = 10\n1 0\n2 1\n3 1\n",
                Files.readString(folder.resolve("k.sol")));
    }

    @Test
    void aLimitLeavesALoadingAndATrueBound() throws IOException {
        run(3, "solve", CARGO, "--as", "knapsack", "--iteration-limit", "0", "--no-presolve", "--json");
        assertEquals("iteration_limit", json(out).get("/status"));
        assertTrue(number("/objective") <= 92 && number("/bound") >= 92, out);
    }

    @Test
    void explainShowsTheTablesAndEveryOptimum() throws IOException {
        run(0, "solve", CARGO, "--as", "knapsack", "--explain");
        assertHasLine("100 80 (2) 90 (2) 90 (0,1) 92 (2)");
        assertHasLine("machines: 2, timber: 0, grain: 0, salt: 2");
        run(0, "solve", PLANS, "--as", "plans", "--explain");
        assertHasLine("12 10 (3) 15 (2) 18 (2,3)");
        assertHasLine("north: 2, south: 1, west: 3");
        assertHasLine("north: 1, south: 2, west: 3");
        run(0, "solve", ROUTE, "--as", "stages", "--explain");
        assertHasLine("0 0:1 8 U or D");
        run(0, "solve", ROUTE, "--as", "stages", "--explain", "--method", "forward", "--json");
        assertEquals("U from 0:1", json(out).get("/explain/steps/0/entries/1/decisions/0"));
        assertEquals("optimal_plan", json(out).get("/explain/steps/2/kind"));
    }

    @Test
    void fineWeightsAreExplainedByTheirStatesAndManyItemsNotAtAll() throws IOException {
        run(0, "solve", file("fine.txt", "2 10\n3 4.001\n5 7\n"), "--as", "knapsack", "--explain");
        assertHasLine("2 5.999 0 0");
        assertHasLine("1 10 5 0");
        run(0, "solve", file("many.txt", "41 10\n" + "1 1\n".repeat(41)), "--as", "knapsack", "--explain", "--json");
        assertEquals("declined", json(out).get("/explain/status"));
        assertEquals(10, number("/objective"));
    }

    @Test
    void routesAndPlansAreGivenByName() throws IOException {
        run(0, "solve", ROUTE, "--as", "stages", "--json");
        assertEquals(8, number("/objective"));
        assertEquals(2, number("/optimum_count"));
        assertEquals("0:1", json(out).get("/routes/1/0"));
        run(0, "solve", ROUTE, "--as", "stages", "--to", "5", "--json");
        assertEquals(9, number("/objective"));
        assertEquals("4:5", json(out).get("/route/4"));
        run(0, "solve", PLANS, "--as", "plans", "--json");
        assertEquals(21, number("/objective"));
        assertEquals(13, number("/cost"));
        assertEquals("3", json(out).get("/plans/west"));
        run(0, "solve", PLANS, "--as", "plans", "--capacity", "5", "--json");
        assertEquals("infeasible", json(out).get("/status"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            solve CARGO                               | with --as knapsack
            solve CARGO --as knapsack --method dual   | method dual cannot solve a knapsack
            solve CARGO --as knapsack --sensitivity   | --sensitivity does not apply to a knapsack
            solve CARGO --as knapsack --capacity 1,5  | --capacity is '1,5'
            solve CARGO --as knapsack --copies some   | --copies is 'some'
            solve CARGO --as knapsack --backend opencl | backend opencl cannot serve
            solve CARGO --as plans                    | cargo-loading.csv:3:1: no heading says whose plans
            solve ROUTE --as stages --from x          | no arc touches node 'x'
            solve MIX --capacity 5                    | --capacity does not apply to an MPS or LP model
            solve MIX --method core                   | method core cannot solve an MPS or LP model
            """)
    void whatCannotServeSaysWhy(String line, String message) {
        run(
                2,
                line.replace("CARGO", CARGO)
                        .replace("ROUTE", ROUTE)
                        .replace("MIX", FEED_MIX)
                        .split(" "));
        assertOneErrorLine(message);
    }
}
