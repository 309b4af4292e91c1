package dev.pivotry.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.exact.Verification.Proved;
import dev.pivotry.linalg.modular.Quotients;
import dev.pivotry.lp.rational.Claim;
import dev.pivotry.lp.rational.RationalProblem;
import dev.pivotry.lp.rational.RationalSimplex;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import dev.pivotry.testing.Variants;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExactPropertiesTest {
    /** Raise it with -Dpivotry.seeds for a longer search. */
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 40);

    private final Run run = new Run(Options.defaults());

    private static int seeds(LpFamily family) {
        return family == LpFamily.TALL || family == LpFamily.WIDE ? SEEDS / 15 : SEEDS;
    }

    private static BasisStatus[] statuses(int count, SplittableRandom random) {
        return random.ints(count, 0, 4).mapToObj(k -> BasisStatus.values()[k]).toArray(BasisStatus[]::new);
    }

    /** Solves from a random basis, which is seldom regular or even of the right size. */
    private Proved fromAnywhere(Problem problem, int corrections, SplittableRandom random) {
        RationalProblem exact = RationalProblem.of(problem);
        RationalSimplex.Guide guide = (correction, start, method) ->
                Pivotry.solve(correction, Options.defaults().withMethod(method).withBasis(start));
        Basis start = new Basis(statuses(problem.columns(), random), statuses(problem.rows(), random));
        return new Verification(exact, run).prove(new RationalSimplex(guide, corrections, run).solve(exact, start));
    }

    private void assertSameFromAnywhere(ExactSolution expected, int seed) {
        for (int corrections : new int[] {0, RationalSimplex.CORRECTIONS}) {
            Proved proved = fromAnywhere(expected.floating().problem(), corrections, new SplittableRandom(seed));
            assertEquals(expected.status(), proved.status(), "seed " + seed);
            if (proved.status() != Status.OPTIMAL) continue;
            assertEquals(expected.objective(), new Fractions(proved.objective()).get(0), "seed " + seed);
        }
    }

    /** The oracle takes a double's binary value, which for a small power of two is not its shortest decimal. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BADLY_SCALED")
    void everyWayAgreesWithTheOracle(LpFamily family) {
        for (int seed = 0; seed < seeds(family); seed++) {
            Problem problem = family.generate(seed);
            ExactLp.Truth truth = ExactLp.solve(problem);
            ExactSolution exact = Exact.solve(problem);
            assertEquals(truth.status(), exact.status(), "seed " + seed);
            if (truth.status() == Status.OPTIMAL) {
                assertEquals(truth.objective(), exact.objective().doubleValue(), 0);
            }
            assertSameFromAnywhere(exact, seed);
        }
    }

    /** Rounded scaling breaks ties and dependencies in the last digit, so the floating-point basis is often wrong. */
    @ParameterizedTest
    @EnumSource
    void everyWayAgreesWhereTheLastDigitDecides(LpFamily family) {
        for (int seed = 0; seed < seeds(family); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = Variants.disguised(family.generate(seed), random, () -> random.nextDouble(0.1, 10));
            assertSameFromAnywhere(Exact.solve(problem), seed);
        }
    }

    @Test
    void exactPivotsAloneDoNotCycleOnBealesExample() {
        RationalProblem problem = RationalProblem.of(ExactTest.read("""
                min -0.75 a + 150 b - 0.02 c + 6 d
                st
                 0.25 a - 60 b - 0.04 c + 9 d <= 0
                 0.5 a - 90 b - 0.02 c + 3 d <= 0
                 c <= 1
                end
                """));
        RationalSimplex simplex = new RationalSimplex((p, start, method) -> null, 0, run);
        Proved proved = new Verification(problem, run).prove(simplex.solve(problem, null));
        assertEquals("-1/20", new Fractions(proved.objective()).text(0));
        assertTrue(simplex.pivots() >= 2);
    }

    /** The model is: max x + y with a: x + 2y <= 4 and b: x - y >= -1 and x <= 2. Numbers are in halves. */
    @ParameterizedTest
    @CsvSource({
        "OPTIMAL, 4 3, 1 0, a is out of bounds",
        "OPTIMAL, 6 1, 1 0, x is out of bounds",
        "OPTIMAL, 4 1, 1 0, a could still improve",
        "OPTIMAL, 4 2, 3 0, x could still improve",
        "OPTIMAL, 4 2, 0 0, y could still improve",
        "UNBOUNDED, 0 0, 2 0, x stops the ray",
        "UNBOUNDED, 0 0, 0 2, a stops the ray",
        "UNBOUNDED, 0 0, 0 0, does not improve",
        "INFEASIBLE, 0 0, 2 0, a lacks the bound",
        "INFEASIBLE, 0 0, -2 0, leave a feasible point",
        "INFEASIBLE, 0 0, 0 0, leave a feasible point"
    })
    void theVerificationRefusesAFalseClaim(Status status, String values, String evidence, String cause) {
        Problem problem = ExactTest.read("max x + y\nst\n a: x + 2 y <= 4\n b: x - y >= -1\nbounds\n x <= 2\nend\n");
        Verification verification = new Verification(RationalProblem.of(problem), run);
        Proved right = verification.prove(new Claim(Status.OPTIMAL, halves("4 2"), halves("1 0"), null));
        assertEquals("3", new Fractions(right.objective()).text(0));
        Claim claim = new Claim(status, halves(values), halves(evidence), null);
        String message = assertThrows(IllegalStateException.class, () -> verification.prove(claim))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static Quotients halves(String numbers) {
        return new Quotients(
                Arrays.stream(numbers.split(" ")).map(BigInteger::new).toArray(BigInteger[]::new), BigInteger.TWO);
    }
}
