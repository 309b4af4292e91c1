package dev.pivotry.analysis;

import static dev.pivotry.analysis.Models.parse;
import static dev.pivotry.testing.Changes.each;
import static dev.pivotry.testing.Changes.keeping;
import static dev.pivotry.testing.Changes.members;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Check;
import dev.pivotry.Pivotry;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConflictTest {
    @ParameterizedTest
    @EnumSource(names = {"MIXED", "INFEASIBLE", "BADLY_SCALED", "EMPTY", "DUPLICATES", "TALL", "WIDE"})
    void aConflictIsInfeasibleAndFeasibleWithoutAnyMemberInExactArithmetic(LpFamily family) {
        for (int seed = 0; seed < 2 * Models.SEEDS; seed++) {
            Problem problem = family.generate(seed);
            Solution solution = Pivotry.solve(problem, Models.options(seed));
            if (solution.status() != Status.INFEASIBLE) continue;
            Conflict conflict = Conflict.of(solution);
            List<String> members = members(conflict);
            assertTrue(conflict.isIrreducible(), "seed " + seed);
            assertTrue(
                    Check.infeasible(conflict.problem(), conflict.multipliers()).passed(), "seed " + seed);
            assertEquals(
                    Status.INFEASIBLE,
                    ExactLp.solve(keeping(problem, members, "")).status(),
                    "seed " + seed);
            for (String member : members) {
                Status without = ExactLp.solve(keeping(conflict.problem(), members, member))
                        .status();
                assertEquals(Status.OPTIMAL, without, "seed " + seed + " without " + member);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min x; st; a: x + y >= 5; b: x - y <= 9; bounds; x <= 1; y <= 2 | ra ux uy
            min x; st; a: x + y >= 1; bounds; 3 <= y <= 2                   | ly uy
            min x; st; a: x + y >= 1; b: 3 <= x - y <= 2                    | rb
            min x; st; a: x >= 1; b: 0 x >= 1                               | rb
            min [x^2 + y^2]/2; st; a: x - y <= 3; b: x + y <= -1            | rb lx ly
            """)
    void theMembersAreNamed(String model, String expected) {
        Conflict conflict = Conflict.of(Pivotry.solve(parse(model.replace(";", "\n") + "\nend")));
        assertEquals(List.of(expected.split(" ")), members(conflict));
        assertTrue(conflict.isIrreducible());
    }

    @Test
    void aCycleOfThousandsOfRowsIsProvedIrreducible() {
        int n = 20_000;
        int[] rows = IntStream.range(0, 2 * n).map(e -> e / 2).toArray();
        int[] cols = IntStream.range(0, 2 * n).map(e -> (e + 1) / 2 % n).toArray();
        Problem cycle = Problem.builder(SparseMatrix.ofTriplets(n, n, rows, cols, each(2 * n, e -> e % 2 * 2 - 1)))
                .columnBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .rowBounds(each(n, i -> i == 0 ? 1 : 0), each(n, i -> i == 0 ? 2 : 0))
                .build();
        Conflict conflict = Conflict.of(Pivotry.solve(cycle));
        assertTrue(conflict.isIrreducible());
        assertEquals(n, members(conflict).size());
    }

    @Test
    void whereverALimitComesTheSetSoFarIsInfeasible() {
        Problem problem = LpFamily.INFEASIBLE.generate(3);
        Solution solution = Pivotry.solve(problem);
        Conflict late = Conflict.of(solution, Options.defaults().withTimeLimit(Duration.ZERO));
        assertFalse(late.isIrreducible());
        assertEquals(Optional.of(Status.TIME_LIMIT), late.stoppedBy());
        for (int polls = 0; ; polls++) {
            AtomicInteger left = new AtomicInteger(polls);
            Conflict conflict = Conflict.of(solution, Options.defaults().withCancel(() -> left.getAndDecrement() <= 0));
            assertEquals(
                    Status.INFEASIBLE,
                    ExactLp.solve(keeping(problem, members(conflict), "")).status());
            if (conflict.isIrreducible()) break;
            assertEquals(Optional.of(Status.INTERRUPTED), conflict.stoppedBy());
        }
    }

    @Test
    void anUnboundedModelHasARayAndNoConflict() {
        Solution solution = Pivotry.solve(parse("max 3 x + z\nst\n a: x - 2 y = 1\n b: x + y >= 1\n c: z <= 1\nend"));
        Ray ray = Ray.of(solution);
        assertEquals(Map.of("x", 1.0, "y", 0.5), ray.variables());
        assertEquals(Map.of("b", 1.5), ray.rows());
        assertEquals(3, ray.objectiveRate());
        assertEquals(
                Status.UNBOUNDED,
                assertThrows(AnalysisException.class, () -> Conflict.of(solution))
                        .status());
        assertThrows(AnalysisException.class, () -> Ray.of(Pivotry.solve(parse("min x\nst\n a: x >= 1\nend"))));
    }
}
