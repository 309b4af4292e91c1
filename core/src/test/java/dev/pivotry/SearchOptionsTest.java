package dev.pivotry;

import static dev.pivotry.testing.MipAssertions.NO_GAP;
import static dev.pivotry.testing.MipAssertions.assertFeasible;
import static dev.pivotry.testing.MipAssertions.assertProved;
import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Incumbent;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.testing.ExactMip;
import dev.pivotry.testing.HardMips;
import dev.pivotry.testing.HardMips.Known;
import dev.pivotry.testing.Incumbents;
import dev.pivotry.testing.MipAssertions;
import dev.pivotry.testing.MipFamily;
import dev.pivotry.testing.Notes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Start solutions and the listener. */
class SearchOptionsTest {
    private static final Known KNAPSACK = HardMips.knapsack(2);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aGoodStartIsTheFirstSolutionAndOutlivesAnyLimit(boolean presolve) {
        Options options = NO_GAP.withPresolve(presolve);
        double[] best = Pivotry.solve(KNAPSACK.problem(), options).values();
        Incumbents incumbents = new Incumbents();
        Solution solution =
                Pivotry.solve(KNAPSACK.problem(), options.withStart(best).withListener(incumbents));
        assertProved(Status.OPTIMAL, KNAPSACK.optimum(), solution, "from the optimum");
        assertEquals(1, incumbents.heard.size());
        assertArrayEquals(best, incumbents.last().point());
        for (Options limited : List.of(
                options.withNodeLimit(0),
                options.withIterationLimit(0),
                options.withTimeLimit(Duration.ZERO),
                options.withCancel(() -> true))) {
            Solution cut = Pivotry.solve(KNAPSACK.problem(), limited.withStart(best));
            assertEquals(KNAPSACK.optimum(), cut.objective(), cut.status().label());
        }
    }

    @Test
    void aStartWithContinuousValuesOutlivesALimitThatEndsItsPolish() {
        Model model = new Model("mixed");
        Variable open = model.addVariable().binary();
        Variable flow = model.addVariable().atLeast(0);
        model.addConstraint(flow.minus(open.times(10)).atMost(0));
        model.maximize(flow.minus(open));
        assertEquals(
                3,
                Pivotry.solve(model, NO_GAP.withStart(1, 4).withTimeLimit(Duration.ZERO))
                        .objective());
        assertEquals(9, Pivotry.solve(model, NO_GAP.withStart(1, 4)).objective());
    }

    /** Taking nothing is a poor solution; the others break the rows, the types and the bounds. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 0.25, -3})
    void aPoorOrInfeasibleStartChangesNoAnswer(double share) {
        double[] start = new double[KNAPSACK.problem().columns()];
        Arrays.fill(start, share);
        Notes notes = new Notes();
        Solution solution =
                Pivotry.solve(KNAPSACK.problem(), NO_GAP.withStart(start).withListener(notes));
        assertProved(Status.OPTIMAL, KNAPSACK.optimum(), solution, "from " + share);
        if (share == 1) assertMentions(List.of(notes.warnings, notes.notes), "start");
    }

    /** The worst solution is the one that presolve is most likely to have shut out. */
    @ParameterizedTest
    @EnumSource
    void aStartAtTheWorstSolutionChangesNoAnswer(MipFamily family) {
        for (int seed = 0; seed < 6; seed++) {
            Problem problem = family.generate(seed);
            double[] opposite = IntStream.range(0, problem.columns())
                    .mapToDouble(col -> -problem.cost(col))
                    .toArray();
            Solution worst = Pivotry.solve(
                    problem.toBuilder().objective(problem.sense(), opposite).build());
            if (!worst.hasValues()) continue;
            ExactMip.Truth truth = ExactMip.solve(problem);
            Solution solution = Pivotry.solve(problem, NO_GAP.withStart(worst.values()));
            assertProved(truth.status(), truth.objective(), solution, problem.name());
        }
    }

    @Test
    void aStartOfTheWrongLengthIsRefused() {
        Options options = NO_GAP.withStart(0, 1);
        assertMentions(
                assertThrows(PivotryException.class, () -> Pivotry.solve(KNAPSACK.problem(), options))
                        .getMessage(),
                "start",
                "2",
                "14");
    }

    @Test
    void theListenerHearsEachBetterSolutionInTheModelsOwnTerms() {
        List<Problem> problems = new ArrayList<>(List.of(KNAPSACK.problem()));
        for (int seed = 0; seed < 10; seed++) problems.add(MipFamily.SEMI.generate(seed));
        for (Problem problem : problems) {
            Incumbents incumbents = new Incumbents();
            Solution solution = Pivotry.solve(problem, NO_GAP.withListener(incumbents));
            if (solution.status() != Status.OPTIMAL) continue;
            double sign = problem.sense().sign();
            double last = Double.POSITIVE_INFINITY;
            for (Incumbents.Heard heard : incumbents.heard) {
                String what = problem.name() + ": " + heard;
                assertFeasible(problem, heard.point(), what);
                assertEquals(MipAssertions.objective(problem, heard.point()), heard.objective(), 1e-6, what);
                assertTrue(sign * heard.objective() < last, what);
                assertFalse(sign * (heard.bound() - solution.objective()) > 1e-6, what);
                assertTrue(heard.nodes() <= solution.nodes() && !heard.source().isBlank(), what);
                last = sign * heard.objective();
            }
            assertEquals(solution.objective(), sign * last, 1e-6, problem.name());
        }
    }

    @Test
    void aListenerCanNeitherSteerNorSpoilTheSearch() {
        Solution quiet = Pivotry.solve(KNAPSACK.problem(), NO_GAP);
        Solution heard = Pivotry.solve(KNAPSACK.problem(), NO_GAP.withListener(new Listener() {
            @Override
            public void improved(Incumbent solution) {
                Arrays.fill(solution.values(), 7);
                assertEquals(
                        solution.values()[3], solution.value(KNAPSACK.problem().columnName(3)));
            }
        }));
        assertArrayEquals(quiet.values(), heard.values());
        assertEquals(quiet.iterations(), heard.iterations());
    }
}
