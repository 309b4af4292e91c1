package dev.pivotry;

import static dev.pivotry.testing.MipAssertions.NO_GAP;
import static dev.pivotry.testing.MipAssertions.assertFeasible;
import static dev.pivotry.testing.MipAssertions.assertProved;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pivotry.model.LazyConstraints;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Revision;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.testing.BigM;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.ExactMip;
import dev.pivotry.testing.Incumbents;
import dev.pivotry.testing.MipFamily;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A model whose rows come lazily has the answer of the one that lists them. */
class LazyConstraintsTest {
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 8);

    private final Model model = new Model();
    private final Variable x = model.addVariable("x").between(0, 9).integer();
    private final Variable y = model.addVariable("y").between(0, 9).integer();

    /** The best point under this row is (2, 1), worth 10; without it, (9, 9). */
    private final LazyConstraints budget = candidate -> {
        if (3 * candidate.value(x) + 5 * candidate.value(y) > 11.5) {
            candidate.require(x.times(3).plus(y.times(5)).minus(1).atMost(10));
        }
    };

    LazyConstraintsTest() {
        model.maximize(x.times(3).plus(y.times(4)));
    }

    /** Adds the first of some rows that the candidate violates. */
    private static LazyConstraints firstViolated(Problem full, int[] rows) {
        int[] columns = IntStream.range(0, full.columns()).toArray();
        return candidate -> {
            double[] point = candidate.values();
            for (int row : rows) {
                double[] entries = Arrays.stream(columns)
                        .mapToDouble(col -> full.matrix().get(row, col))
                        .toArray();
                double activity = Arrays.stream(columns)
                        .mapToDouble(col -> entries[col] * point[col])
                        .sum();
                if (activity > full.rowLower(row) - 1e-6 && activity < full.rowUpper(row) + 1e-6) continue;
                candidate.require(columns, entries, full.rowLower(row), full.rowUpper(row));
                return;
            }
        };
    }

    private static void assertSameAsListed(Problem full, int seed) {
        int[] hidden = IntStream.range(0, full.rows())
                .filter(row -> seed % 3 == 0 || (row + seed) % 2 == 0)
                .toArray();
        Problem rest = Revision.of(full).removeRows(hidden).build();
        if (ExactLp.solve(rest.relaxation()).status() == Status.UNBOUNDED) return;
        ExactMip.Truth truth = ExactMip.solve(full);
        for (boolean presolve : new boolean[] {true, false}) {
            Incumbents incumbents = new Incumbents();
            Options options = NO_GAP.withPresolve(presolve)
                    .withListener(incumbents)
                    .withLazyConstraints(firstViolated(full, hidden));
            String what = full.name() + " seed " + seed + (presolve ? "" : " without presolve");
            assertProved(truth.status(), truth.objective(), Pivotry.solve(rest, options), what);
            for (Incumbents.Heard heard : incumbents.heard) assertFeasible(full, heard.point(), what);
        }
    }

    @ParameterizedTest
    @EnumSource
    void hiddenRowsGiveTheEnumeratedAnswer(MipFamily family) {
        for (int seed = 0; seed < SEEDS; seed++) assertSameAsListed(family.generate(seed), seed);
    }

    @Test
    void hiddenRowsMayHaveLargeCoefficients() {
        for (int seed = 0; seed < SEEDS; seed++) assertSameAsListed(BigM.values()[seed % 4].generate(seed), seed);
    }

    @Test
    void aLinearProgramTakesThemToo() {
        for (int seed = 0; seed < SEEDS; seed++) {
            assertSameAsListed(MipFamily.GENERAL.generate(seed).relaxation(), seed);
        }
    }

    @Test
    void aStartIsExaminedLikeAnyOtherPoint() {
        Solution solution =
                Pivotry.solve(model, NO_GAP.withLazyConstraints(budget).withStart(9, 9));
        assertProved(Status.OPTIMAL, 10, solution, "from a start that is refused");
    }

    @Test
    void aRowThatThePointMeetsDoesNotRefuseIt() {
        LazyConstraints always =
                candidate -> candidate.require(x.times(3).plus(y.times(5)).atMost(11));
        assertProved(Status.OPTIMAL, 10, Pivotry.solve(model, NO_GAP.withLazyConstraints(always)), "always added");
    }

    @Test
    void aVariableMayAppearTwiceInARow() {
        LazyConstraints twice = candidate ->
                candidate.require(x.plus(y.times(5)).plus(x.times(2)).atMost(11));
        assertProved(Status.OPTIMAL, 10, Pivotry.solve(model, NO_GAP.withLazyConstraints(twice)), "x twice");
    }

    @Test
    void aRowThatNothingMeetsMakesTheModelInfeasible() {
        LazyConstraints never =
                candidate -> candidate.require(Linear.constant(0).atLeast(1));
        assertProved(Status.INFEASIBLE, 0, Pivotry.solve(model, NO_GAP.withLazyConstraints(never)), "0 >= 1");
    }

    @Test
    void aReusedSolverAsksAgainInEachSolve() {
        Solver solver = new Solver(NO_GAP.withLazyConstraints(budget));
        assertEquals(10, solver.solve(model).objective());
        y.atLeast(2);
        assertEquals(8, solver.solve(model).objective());
    }

    @Test
    void aBadRowAndTheCallersOwnFaultReachTheCaller() {
        List<LazyConstraints> faulty = List.of(
                candidate -> candidate.require(new int[] {2}, new double[] {1}, 0, 1),
                candidate -> candidate.require(new int[] {0, 1}, new double[] {1}, 0, 1),
                candidate -> candidate.require(new int[] {0}, new double[] {Double.NaN}, 0, 1),
                candidate -> candidate.require(new int[] {0}, new double[] {1}, Double.NaN, 1),
                candidate ->
                        candidate.require(new Model().addVariable("z").times(1).atMost(1)),
                candidate -> {
                    throw new IllegalArgumentException("the caller's own");
                });
        for (LazyConstraints lazy : faulty) {
            assertThrows(IllegalArgumentException.class, () -> Pivotry.solve(model, NO_GAP.withLazyConstraints(lazy)));
        }
    }

    @Test
    void aModelThatIsUnboundedWithoutThemIsNotCalledUnbounded() {
        x.atMost(Double.POSITIVE_INFINITY);
        assertThrows(PivotryException.class, () -> Pivotry.solve(model, NO_GAP.withLazyConstraints(budget)));
    }
}
