package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest extends CommandFixture {
    private static final String HIGHS = "Model status;Optimal;;# Primal solution values;Feasible;Objective 62;";
    private static final String HIGHS_DUALS = "# Columns 2;x1 6;x2 8;# Rows 3;A 60;B 84;C 60;;# Dual solution values;"
            + "Feasible;# Columns 2;x1 0;x2 0;# Rows 3;A 0.333333333333333;B 0.5;C 0;;# Basis;HiGHS v1;Valid";
    private static final String CLP = "Optimal - objective value   62.0;";

    private void check(int code, String model, String solution, String proved) throws IOException {
        run(code, "check", model, solution, "--json");
        assertEquals(proved, json(out).get("/proved"), out);
    }

    @Test
    void whatSolveStoresIsProvedAgain() throws IOException {
        Map<String, String> models = Map.of(
                FEED_MIX, "optimal", file("i.lp", INFEASIBLE), "infeasible", file("u.lp", UNBOUNDED), "unbounded");
        for (Map.Entry<String, String> model : models.entrySet()) {
            run(0, "solve", model.getKey(), "--json", "-o", path("answer.json.gz"));
            pipe(out);
            check(0, model.getKey(), "-", model.getValue());
            check(0, model.getKey(), path("answer.json.gz"), model.getValue());
        }
    }

    @Test
    void theStoredFileHasAVersionAndTheBasis() throws IOException {
        run(0, "solve", FEED_MIX, "-o", path("answer"));
        Map<String, String> stored = json(Files.readString(Path.of(path("answer"))));
        assertEquals("1", stored.get("/format_version"));
        assertEquals("basic", stored.get("/basis/variables/x1"));
        assertEquals("at_lower", stored.get("/basis/rows/A"));
    }

    @Test
    void aListOfValuesProvesOnlyFeasibility() throws IOException {
        String model = file(
                "m.mps",
                "ROWS\n N  obj\nCOLUMNS\n    # a 1     obj       1\nBOUNDS\n LO b         # a 1     2\nENDATA");
        run(0, "solve", model, "-o", path("answer.sol"));
        assertEquals(
                "# Status = optimal\n# Objective value = 2\n# a 1 2\n", Files.readString(Path.of(path("answer.sol"))));
        run(0, "check", model, path("answer.sol"));
        assertContains(out, "optimality is not proved");
    }

    @Test
    void aRelaxedAnswerFailsTheIntegerModel() throws IOException {
        String model = file("m.lp", INTEGER);
        run(0, "solve", model, "--relax", "-o", path("a.json"));
        run(1, "check", model, path("a.json"));
        assertContains(out, "--relax");
        run(0, "check", model, path("a.json"), "--relax");
    }

    @Test
    void dualsProveAQuadraticOptimumOnlyIfItIsConvex() throws IOException {
        pipe("{\"variables\": {\"x\": 0}, \"duals\": {}}");
        check(1, file("q.lp", "min [ -2 x^2 ] / 2\nbounds\n x <= 1\nend"), "-", "feasible");
        pipe("{\"variables\": {\"x\": 0}, \"duals\": {}}");
        check(0, file("convex.lp", "min [ 2 x^2 ] / 2\nbounds\n x <= 1\nend"), "-", "optimal");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "0 | feasible | `# Solution for model m;# Objective value = 6.2e+01;x1 6;x2 8`",
                "0 | feasible | solution status: optimal solution found;objective value: 90;x1 18 \t(obj:5)",
                "0 | feasible | =obj= 80;x2 20",
                "0 | feasible | x1 = 6;x2 = 8",
                "0 | feasible | " + HIGHS + "# Columns -2;x1 6 0;x2 8 1",
                "0 | optimal  | " + HIGHS + HIGHS_DUALS,
                "0 | feasible | " + CLP + "0 x1 6 0;1 x2 8 0",
                "0 | optimal  | " + CLP + "0 A 60 0.33333333;1 B 84 0.5;2 C 60 -0;0 x1 6 0;1 x2 8 0",
                "1 | feasible | " + CLP + "0 A 60 1;1 B 84 0.5;2 C 60 -0;0 x1 6 0;1 x2 8 0",
                "1 | feasible | =obj= 61;x1 6;x2 8",
                "1 | null     | x1 6;x2 7.99",
                "1 | null     | Infeasible - objective value 0;** 0 x1 0 5",
                "1 | null     | =infeas=",
                "1 | null     | {\"ray\": {\"A\": 1}, \"status\": \"infeasible\"}",
                "1 | feasible | {\"status\": \"unbounded\", \"variables\": {\"x1\": 20}, \"ray\": {\"x1\": 1}}",
                "1 | feasible | {\"variables\": {\"x1\": 20}, \"duals\": {\"B\": 0.5}}"
            })
    void otherSolversFilesAreJudged(int code, String proved, String lines) throws IOException {
        pipe(lines.replace(";", "\r\n"));
        check(code, FEED_MIX, "-", proved);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "x1 6;x3 8 | 2:1: unknown variable 'x3'",
                "x1 6;x1 8 | 2:1: variable 'x1' comes twice",
                "x1 nan | 1:4: found 'nan'",
                "x1 | 1:1: found 'x1', expected a name and a value",
                "; | 1:1: the file is empty",
                HIGHS + "# Columns 2;x1 6 | 8:1: the file ends early",
                ";{\"variables\": {\"y\": 1}} | 2:16: unknown variable 'y'",
                "{\"variables\": {\"x1\": 1 | 1:1: the file ends early",
                "{\"format_version\": 2} | 1:20: the format's version is 2",
                "{\"x1\": 6} | 1:1: the JSON is no solution"
            })
    void aBadSolutionFileIsOneLine(String lines, String message) {
        pipe(lines.replace(';', '\n'));
        run(2, "check", FEED_MIX, "-");
        assertOneErrorLine("<stdin>:" + message);
    }
}
