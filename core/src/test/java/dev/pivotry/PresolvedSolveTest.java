package dev.pivotry;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.kernel.choice.DescribedDevices;
import dev.pivotry.lp.presolve.StructuredLp;
import dev.pivotry.model.Backend;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.run.Run;
import dev.pivotry.testing.DenseLps;
import dev.pivotry.testing.Notes;
import dev.pivotry.testing.PlantedLp;
import dev.pivotry.testing.Variants;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Presolve as a caller meets it. */
class PresolvedSolveTest {
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 150);

    private final Notes heard = new Notes();
    private final Options options = Options.defaults().withListener(heard);

    private boolean heard(String start) {
        return heard.notes.stream().anyMatch(note -> note.startsWith(start));
    }

    /** Returns x0 <= x1 <= ... as equations with slacks, where x0 is at least 1; the least sum is the length. */
    private static Model chain(int length) {
        Model model = new Model("chain");
        Variable last = model.addVariable("x0").atLeast(1);
        var sum = last.times(1);
        for (int k = 1; k < length; k++) {
            Variable next = model.addVariable("x" + k).atLeast(0);
            Variable slack = model.addVariable("s" + k).atLeast(0);
            model.addConstraint("step" + k, next.minus(last).minus(slack).equalTo(0));
            sum = sum.plus(next);
            last = next;
        }
        model.minimize(sum);
        return model;
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodGivesTheSameAnswerWithPresolveOnAndOff(Method method) {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Problem problem = StructuredLp.of(seed, 80);
            Solution off = Pivotry.solve(problem, Options.defaults().withPresolve(false));
            assertAnswer(
                    off.status(), off.objective(), Pivotry.solve(problem, options.withMethod(method)), "seed " + seed);
        }
        assertTrue(heard("presolve: "));
        assertFalse(heard("going on without presolve"), heard.notes::toString);
    }

    @Test
    void entriesFromAMillionthToAMillionDoNotChangeTheAnswer() {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Problem plain = StructuredLp.of(seed, 80);
            Solution off = Pivotry.solve(plain, Options.defaults().withPresolve(false));
            if (off.status() != Status.OPTIMAL) continue;
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = Variants.disguised(plain, random, () -> Math.scalb(1.0, random.nextInt(-10, 11)));
            assertAnswer(off.status(), off.objective(), Pivotry.solve(problem, options), "seed " + seed);
        }
    }

    @Test
    void aModelThatPresolveSolvesNeedsNoIterationAndKeepsItsDuals() {
        Solution solution = Pivotry.solve(chain(2000), options);
        assertAnswer(Status.OPTIMAL, 2000, solution, "chain");
        assertMentions(heard.notes, "presolve: 0 of 1999 rows, 0 of 3999 columns");
        assertEquals(0, solution.iterations());
        assertEquals(1993, solution.dual("step7"), 1e-9);
    }

    @Test
    void presolveStaysOutWhereItIsUnwantedOrCannotPay() {
        Problem problem = chain(40).toProblem();
        Solution plain = Pivotry.solve(problem, options.withPresolve(false));
        Pivotry.solve(problem, options.withBasis(plain.basis().orElseThrow()));
        Pivotry.solve(problem, options.withMethod(Method.MULTIPLEX).withWatcher(move -> {}));
        Pivotry.solve(chain(5), options);
        Pivotry.solve(DenseLps.boxed(40, 40), options);
        int n = problem.columns();
        DenseMatrix identity =
                DenseMatrix.generate(n, n, (row, entries) -> Arrays.setAll(entries, k -> k == row ? 1 : 0));
        Pivotry.solve(problem.toBuilder().hessian(identity).build(), options);
        assertFalse(heard("presolve"), heard.notes::toString);
    }

    @Test
    void aRayThatOnlyAFarBoundStopsIsMendedOnTheOriginalModel() {
        Model model = chain(40);
        model.maximize(model.addVariable("far").atLeast(0).atMost(1e12).times(1));
        assertAnswer(Status.OPTIMAL, 1e12, Pivotry.solve(model, options), "far bound");
        assertTrue(heard("going on without presolve"), heard.notes::toString);
    }

    @Test
    void aCancelDuringPresolveEndsTheSolve() {
        assertEquals(
                Status.INTERRUPTED,
                Pivotry.solve(chain(40), options.withCancel(() -> true)).status());
    }

    @Test
    void anIterationLimitGivesAPointAndABasisOfTheOriginalModel() {
        PlantedLp planted = PlantedLp.of(200, 300, 0.02, 1);
        Solution stopped = Pivotry.solve(planted.problem(), options.withIterationLimit(10));
        assertTrue(heard("presolve: "));
        assertEquals(Status.ITERATION_LIMIT, stopped.status());
        assertEquals(300, stopped.values().length);
        Solution resumed = Pivotry.solve(
                planted.problem(), options.withBasis(stopped.basis().orElseThrow()));
        assertAnswer(Status.OPTIMAL, planted.optimum(), resumed, "resumed");
    }

    @Test
    void aBasisRescuedFromADeviceGoesBackToThePresolvedProblem() {
        PlantedLp planted = PlantedLp.of(300, 400, 0.07, 2);
        Run run = new Run(options.withMethod(Method.TABLEAU));
        Solution solution = new Solve(
                        planted.problem(), run, DescribedDevices.withFastGpu(() -> run.iterations() >= 50))
                .solution();
        assertAnswer(Status.OPTIMAL, planted.optimum(), solution, "rescued");
        assertEquals(Backend.SCALAR, solution.backend());
        assertMentions(heard.warnings, "unplugged");
        assertTrue(heard("presolve: "));
        assertFalse(heard("going on without presolve"));
    }
}
