package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnalysisFlagsTest extends CommandFixture {
    private static final String PRESS = """
            max 15 x1 + 6 x2 + 9 x3
            st
             press: 2 x1 + x2 + 5 x3 <= 10
             trim: 3 x1 + x2 + 3 x3 <= 12
             sales: x1 <= 5
            end
            """;

    private static final String EDGE = "max x + y\nst\n a: x + y <= 4\nend\n";

    @Test
    void rangesArePairsWithNullForAnEndThatDoesNotExist() throws IOException {
        run(0, "solve", file("press.lp", PRESS), "--sensitivity", "--json");
        assertEquals(12, number("/sensitivity/costs/x1/0"), 1e-12);
        assertEquals(18, number("/sensitivity/costs/x1/1"), 1e-12);
        assertEquals(8, number("/sensitivity/rhs/press/0"), 1e-12);
        Map<String, String> keys = json(out);
        assertEquals("null", keys.get("/sensitivity/costs/x3/0"));
        assertEquals("null", keys.get("/sensitivity/rhs/sales/1"));
        assertEquals("upper", keys.get("/sensitivity/rhs_sides/trim"));
        assertEquals("true", keys.get("/sensitivity/unique"));
    }

    @Test
    void theTableGivesPricesAndRanges() throws IOException {
        run(0, "solve", file("press.lp", PRESS), "--sensitivity", "--method", "multiplex");
        assertContains(out, """
                variable  value  reduced cost  cost  from   to
                x1            2             0    15    12   18
                x2            6             0     6     5  7.5
                x3            0           -15     9  -inf   24

                constraint  activity  shadow price  right-hand side  from   to
                press             10             3            <= 10     8   12
                trim              12             3            <= 12    10   15
                sales              2             0             <= 5     2  inf

                the optimum is unique
                """);
    }

    @Test
    void anotherOptimumIsShown() throws IOException {
        run(0, "solve", file("edge.lp", EDGE), "--sensitivity", "--json");
        assertEquals("false", json(out).get("/sensitivity/unique"));
        assertEquals(number("/variables/y"), number("/sensitivity/other_vertex/x"));
        run(0, "solve", path("edge.lp"), "--sensitivity");
        assertContains(out, "variable  this vertex  other vertex");
        run(0, "solve", file("ray.lp", "min x\nst\n a: x + y >= 0\nend\n"), "--sensitivity", "--json");
        assertEquals(1, number("/sensitivity/ray_of_optima/variables/y"));
    }

    @Test
    void anAnalysisThatDoesNotApplySaysWhyAndKeepsTheAnswer() throws IOException {
        String quadratic = file("q.lp", "min [x^2]/2 - x\nst\n a: x <= 3\nend\n");
        run(0, "solve", quadratic, "--sensitivity", "--conflict", "--json");
        assertEquals(-0.5, number("/objective"), 1e-9);
        assertEquals("null", json(out).get("/sensitivity"));
        assertContains(json(out).get("/sensitivity_message"), "quadratic");
        assertEquals("null", json(out).get("/conflict"));
        run(0, "solve", file("i.lp", INFEASIBLE), "--sensitivity");
        assertContains(out, "no sensitivity report: ranges need an optimum, and the status is infeasible");
    }

    @Test
    void aConflictIsNamedAndWrittenOut() throws IOException {
        String model = file("i.lp", "min x\nst\n A: 2 x - y <= -5\n B: x + y >= 1\nbounds\n y <= 4\nend\n");
        run(0, "solve", model, "--conflict", "--json");
        assertContains(out, "\"conflict\":{\"rows\":[\"A\"],\"lower\":[\"x\"],\"upper\":[\"y\"],\"irreducible\":true");
        run(0, "solve", model, "--conflict");
        assertContains(out, """
                conflict: 1 row and 2 bounds cannot all hold; without any one, the rest can

                constraint  multiplier  reads
                A                   -1  2 x - y <= -5

                variable  bound
                x         >= 0
                y         <= 4
                """);
    }

    @Test
    void anUnboundedModelGetsItsRay() throws IOException {
        run(0, "solve", file("u.lp", "max 2 x\nst\n a: x - y = 1\nend\n"), "--conflict", "--json");
        assertEquals(1, number("/unbounded_ray/variables/y"));
        assertEquals(2, number("/unbounded_ray/objective"));
        run(0, "solve", path("u.lp"), "--conflict");
        assertContains(out, "each changes the objective by 2");
    }

    @Test
    void aLongTableIsCutAndKeepsTheVariablesInUse() throws IOException {
        String sum = IntStream.range(0, 1200).mapToObj(k -> "v" + k).collect(Collectors.joining(" + "));
        run(0, "solve", file("w.lp", "min " + sum + " - last\nst\n a: last <= 1\nend\n"), "--sensitivity");
        String section = out.substring(out.indexOf("sensitivity:"));
        assertContains(section, "... and 201 more");
        assertContains(section, "\nlast ");
        assertFalse(section.contains("v1100"));
    }
}
