package dev.pivotry.analysis;

import static dev.pivotry.analysis.Models.parse;
import static dev.pivotry.analysis.Models.textbook;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.analysis.Sensitivity.Uniqueness;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SensitivityTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** At the origin with the slacks basic, x and y are each blocked, and can only rise together. */
    private static final String ONLY_TOGETHER = "min z\nst\n a: x - y <= 0\n b: y - x <= 0\n c: x + y + z <= 4\nend";

    private static Sensitivity of(Problem problem, Method method) {
        return Sensitivity.of(Pivotry.solve(problem, Options.defaults().withMethod(method)));
    }

    private static Solution atTheOrigin(String text) {
        BasisStatus[] low = {BasisStatus.AT_LOWER, BasisStatus.AT_LOWER, BasisStatus.AT_LOWER};
        BasisStatus[] basic = {BasisStatus.BASIC, BasisStatus.BASIC, BasisStatus.BASIC};
        return Pivotry.solve(
                parse(text), Options.defaults().withMethod(Method.DUAL).withBasis(new Basis(low, basic)));
    }

    private static void assertRanges(List<Range> ranges, double... ends) {
        double[] found = ranges.stream()
                .flatMap(range -> List.of(range.low(), range.high()).stream())
                .mapToDouble(end -> end)
                .toArray();
        assertArrayEquals(ends, found, 1e-10);
    }

    @ParameterizedTest
    @EnumSource
    void campbellsRangesAreReproduced(Method method) throws IOException {
        Sensitivity press = of(textbook("press-sensitivity"), method);
        assertRanges(press.rightHandSides(), 8, 12, 10, 15, 2, INF);
        assertRanges(press.costs(), 12, 18, 5, 7.5, -INF, 24);
        assertArrayEquals(new double[] {3, 3, 0}, press.vertex().duals(), 1e-10);
        assertArrayEquals(new double[] {0, 0, -15}, press.vertex().reducedCosts(), 1e-10);
        assertEquals(Uniqueness.UNIQUE, press.uniqueness());
        assertFalse(press.isDegenerate());

        Sensitivity machines = of(textbook("q7-machine-capacity"), method);
        assertRanges(machines.rightHandSides(), 342.5, INF, 262.5, 334.5, 400 / 9.0, 80);
        assertRanges(List.of(machines.cost("x1"), machines.cost("x2")), 0, 24, 25, INF);
        assertTrue(machines.rightHandSide("lathe").contains(300));
        assertThrows(IllegalArgumentException.class, () -> machines.cost("lathe"));
    }

    @ParameterizedTest
    @EnumSource
    void frischsOptimalSegmentIsFoundFromEndToEnd(Method method) throws IOException {
        Problem problem = textbook("aviation-gasoline");
        Sensitivity found = of(problem, method);
        int x2 = problem.columnIndex("x2");
        double here = found.vertex().values()[x2];
        double there = found.otherVertex().orElseThrow()[x2];
        assertEquals(0, Math.min(here, there), 1e-9);
        assertEquals(60.0590, Math.max(here, there), 1e-4);
    }

    @Test
    void everyKindOfRowAndVariableHasItsRange() {
        Sensitivity found = of(parse("""
                min 2 x + 3 y + 7 fixed - boxed
                st
                 range: 4 <= x + y <= 5
                 equal: x - free = 1
                 cap: free <= 2
                 slack: -10 <= y <= 3
                 open: x + y >= -inf
                bounds
                 free free
                 fixed = 1
                 boxed <= 6
                end
                """), Method.DUAL);
        assertEquals(List.of(Side.LOWER, Side.BOTH, Side.UPPER, Side.UPPER, Side.NONE), found.sides());
        assertRanges(found.rightHandSides(), 3, 5, -1, 2, 0, 3, 1, INF, -INF, INF);
        assertRanges(found.costs(), -INF, 3, 2, INF, -INF, INF, -INF, 0, -INF, 1);
    }

    @Test
    void aZeroReducedCostDoesNotMakeAnotherOptimum() {
        Sensitivity found = Sensitivity.of(atTheOrigin(ONLY_TOGETHER.replace("y - x", "2 y - x")));
        assertEquals(0, found.vertex().reducedCosts()[1]);
        assertTrue(found.isDegenerate());
        assertEquals(Uniqueness.UNIQUE, found.uniqueness());
    }

    @Test
    void anotherVertexIsFoundThoughEveryEdgeOfTheBasisIsBlocked() {
        Sensitivity found = Sensitivity.of(atTheOrigin(ONLY_TOGETHER));
        assertArrayEquals(new double[] {0, 2, 2}, found.otherVertex().orElseThrow(), 1e-12);
    }

    @Test
    void aFaceWithOneVertexGivesItsRay() {
        Sensitivity found = Sensitivity.of(atTheOrigin(ONLY_TOGETHER.replace("x + y + z", "z")));
        assertEquals(Uniqueness.NOT_UNIQUE, found.uniqueness());
        assertTrue(found.otherVertex().isEmpty());
        assertEquals(
                Map.of("x", 1.0, "y", 1.0), found.rayOfOptima().orElseThrow().variables());
    }

    @Test
    void aTinyPreferenceIsNotATieAndARoundedTieIsOne() {
        String model = "min 1e9 big + %s\nst\n a: %s >= 1\n b: big >= 1\nend";
        Problem preference = parse(model.formatted("1e-8 x + 1.001e-8 y", "x + y"));
        Basis best = new Basis(
                new BasisStatus[] {BasisStatus.BASIC, BasisStatus.BASIC, BasisStatus.AT_LOWER},
                new BasisStatus[] {BasisStatus.AT_LOWER, BasisStatus.AT_LOWER});
        Solution solution = Pivotry.solve(
                preference, Options.defaults().withMethod(Method.DUAL).withBasis(best));
        assertEquals(Uniqueness.UNIQUE, Sensitivity.of(solution).uniqueness());
        Problem tie = parse(model.formatted("0.1 x + 0.3 y", "x + 3 y"));
        assertEquals(Uniqueness.NOT_UNIQUE, of(tie, Method.DUAL).uniqueness());
    }

    @Test
    void aLimitInTheSearchForOtherOptimaKeepsTheRanges() {
        Sensitivity found =
                Sensitivity.of(atTheOrigin(ONLY_TOGETHER), Options.defaults().withIterationLimit(0));
        assertEquals(Uniqueness.UNDECIDED, found.uniqueness());
        assertEquals(Optional.of(Status.ITERATION_LIMIT), found.stoppedBy());
        assertEquals(new Range(0, INF), found.cost("z"));
    }

    @Test
    void whatCannotBeRangedIsRefusedWithTheCause() {
        Options none = Options.defaults();
        assertRefused("min [x^2]/2 - x\nst\n a: x <= 3\nend", none, Status.OPTIMAL, "quadratic");
        assertRefused("max x\nst\n a: x >= 3\nend", none, Status.UNBOUNDED, "the status is unbounded");
        assertRefused(ONLY_TOGETHER, none.withTimeLimit(Duration.ZERO), Status.TIME_LIMIT, "time limit");
        assertRefused(ONLY_TOGETHER, none.withCancel(() -> true), Status.INTERRUPTED, "interrupted");
    }

    private static void assertRefused(String text, Options options, Status status, String cause) {
        Solution solution = Pivotry.solve(parse(text));
        AnalysisException e = assertThrows(AnalysisException.class, () -> Sensitivity.of(solution, options));
        assertEquals(status, e.status());
        assertTrue(e.getMessage().contains(cause), e.getMessage());
    }
}
