package dev.pivotry.simd;

import static dev.pivotry.testing.Changes.keeping;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Check;
import dev.pivotry.ModelFiles;
import dev.pivotry.Pivotry;
import dev.pivotry.analysis.Conflict;
import dev.pivotry.analysis.Range;
import dev.pivotry.analysis.Sensitivity;
import dev.pivotry.analysis.Side;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.testing.Changes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds conflicts and ranges on the public sets to further solves. */
@Tag("shared")
@EnabledIfSystemProperty(named = "pivotry.shared", matches = ".+")
class AnalysisSetsTest {
    private static final int MOST_BYTES = 40_000;
    private static final int PROBES = 4;

    private static List<Path> models(String set) throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("pivotry.shared"), "data", set))) {
            return files.filter(file -> file.toString().endsWith(".gz"))
                    .sorted()
                    .toList();
        }
    }

    static List<Path> infeasible() throws IOException {
        return models("netlib-infeasible");
    }

    static Stream<Path> smallOptimal() throws IOException {
        return models("netlib").stream().filter(file -> file.toFile().length() <= MOST_BYTES);
    }

    @ParameterizedTest
    @MethodSource("infeasible")
    void aConflictIsInfeasibleAndFeasibleWithoutAnyOneMember(Path file) {
        Problem problem = ModelFiles.read(file);
        Conflict conflict = Conflict.of(Pivotry.solve(problem));
        List<String> members = Changes.members(conflict);
        assertTrue(conflict.isIrreducible());
        assertTrue(Check.infeasible(conflict.problem(), conflict.multipliers()).passed());
        assertEquals(Status.INFEASIBLE, Pivotry.solve(conflict.problem()).status());
        assertEquals(
                Status.INFEASIBLE, Pivotry.solve(keeping(problem, members, "")).status());
        for (String member : members) {
            assertEquals(
                    Status.OPTIMAL,
                    Pivotry.solve(keeping(conflict.problem(), members, member)).status(),
                    member);
        }
    }

    @ParameterizedTest
    @MethodSource("smallOptimal")
    void theOptimumIsLinearWithinARange(Path file) {
        Problem problem = ModelFiles.read(file);
        Sensitivity found = Sensitivity.of(Pivotry.solve(problem));
        Solution vertex = found.vertex();
        assertTrue(found.stoppedBy().isEmpty());
        found.otherVertex()
                .ifPresent(other ->
                        assertTrue(Check.optimal(problem, other, vertex.duals()).passed()));
        SplittableRandom random = new SplittableRandom(1);
        for (int probe = 0; probe < PROBES; probe++) {
            int col = random.nextInt(problem.columns());
            assertLinear(
                    vertex,
                    found.costs().get(col),
                    problem.cost(col),
                    vertex.values()[col],
                    cost -> Changes.withCost(problem, col, cost));
            int row = random.nextInt(problem.rows());
            Side side = found.sides().get(row);
            if (side == Side.NONE) continue;
            double now = side == Side.LOWER ? problem.rowLower(row) : problem.rowUpper(row);
            assertLinear(
                    vertex,
                    found.rightHandSides().get(row),
                    now,
                    vertex.duals()[row],
                    value -> Changes.withSide(problem, row, side, value));
        }
    }

    /** Its costs are so small that some methods stop a pivot short, within the tolerance. */
    @Test
    void uniquenessDoesNotDependOnTheMethod() {
        Problem problem = ModelFiles.read(Path.of(System.getProperty("pivotry.shared"), "data/netlib/etamacro.mps.gz"));
        long verdicts = Stream.of(Method.DUAL, Method.PRIMAL, Method.TABLEAU, Method.BARRIER)
                .map(method -> Pivotry.solve(problem, Options.defaults().withMethod(method)))
                .map(solution -> Sensitivity.of(solution).uniqueness())
                .distinct()
                .count();
        assertEquals(1, verdicts);
    }

    private static void assertLinear(
            Solution vertex, Range range, double now, double slope, DoubleFunction<Problem> change) {
        Options warm = Options.defaults()
                .withMethod(Method.DUAL)
                .withBasis(vertex.basis().orElseThrow());
        double far = 100 * (1 + Math.abs(now));
        for (double end : new double[] {range.low(), range.high()}) {
            double step = 0.99 * Math.max(-far, Math.min(far, end - now));
            double expected = vertex.objective() + slope * step;
            double size = Math.max(1, Math.abs(vertex.objective()) + Math.abs(slope * step));
            assertEquals(
                    expected,
                    Pivotry.solve(change.apply(now + step), warm).objective(),
                    1e-7 * size,
                    now + " in " + range);
        }
    }
}
