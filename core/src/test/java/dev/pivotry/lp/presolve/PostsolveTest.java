package dev.pivotry.lp.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.check.Finding;
import dev.pivotry.check.PointCheck;
import dev.pivotry.check.RayCheck;
import dev.pivotry.lp.LpResult;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.VariableType;
import dev.pivotry.run.Run;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import dev.pivotry.testing.Variants;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds what postsolve restores to the check and to exact arithmetic, with no recovery in between. */
class PostsolveTest {
    /** Raise it with -Dpivotry.seeds for a longer search. */
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 150);

    private static final Options PLAIN =
            Options.defaults().withPresolve(false).withMethod(Method.DUAL).withThreads(1);

    private final Map<Rule, Integer> fired = new EnumMap<>(Rule.class);

    @Test
    void everyRuleKeepsTheExactAnswer() {
        Map<String, Integer> endings = new TreeMap<>();
        for (int seed = 0; seed < 6 * SEEDS; seed++) {
            Problem problem = StructuredLp.of(seed, 6 + seed % 12);
            ExactLp.Truth truth = ExactLp.solve(problem);
            verify(problem, truth.status(), truth.objective(), "seed " + seed).ifPresent(reduction -> {
                boolean byPresolve = reduction.summary().matches(".*(contradict|unbounded).*");
                endings.merge(truth.status() + (byPresolve ? " by presolve" : ""), 1, Integer::sum);
            });
        }
        for (Rule rule : Rule.values()) assertTrue(fired.get(rule) >= 3, rule + " is too rare in " + fired);
        assertEquals(5, endings.size(), endings::toString);
    }

    @Test
    void largerModelsGetTheSameAnswerAsWithoutPresolve() {
        for (int seed = 0; seed < 4 * SEEDS; seed++) {
            Problem problem = StructuredLp.of(seed, 30 + seed % 90);
            Solution plain = Pivotry.solve(problem, PLAIN);
            verify(problem, plain.status(), plain.objective(), "seed " + seed);
        }
    }

    @Test
    void unitsThatRoundDoNotChangeTheAnswer() {
        for (int seed = 0; seed < 4 * SEEDS; seed++) {
            Problem whole = StructuredLp.of(seed, 10 + seed % 30);
            Solution plain = Pivotry.solve(whole, PLAIN);
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = Variants.disguised(whole, random, () -> Math.pow(10, random.nextDouble(-1, 1)));
            verify(problem, plain.status(), plain.objective(), "seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource(names = "BADLY_SCALED", mode = EnumSource.Mode.EXCLUDE)
    void theSmallFamiliesKeepTheirExactAnswers(LpFamily family) {
        boolean large = family == LpFamily.TALL || family == LpFamily.WIDE;
        for (int seed = 0; seed < (large ? SEEDS / 5 : SEEDS); seed++) {
            Problem problem = family.generate(seed);
            ExactLp.Truth truth = ExactLp.solve(problem);
            verify(problem, truth.status(), truth.objective(), family + " seed " + seed);
        }
    }

    @Test
    void aPointBetweenTwoOptimaIsRestoredWithoutABasis() {
        for (int seed = 0; seed < 4 * SEEDS; seed++) {
            Problem problem = StructuredLp.of(seed, 10 + seed % 40);
            Reduction reduction = Presolve.reduce(problem, new Run(PLAIN)).orElse(null);
            if (reduction == null) continue;
            LpResult one = claim(reduction.problem(), PLAIN);
            LpResult other = claim(reduction.problem(), PLAIN.withMethod(Method.MULTIPLEX));
            if (one.status() != Status.OPTIMAL) continue;
            LpResult restored = reduction.restore(new LpResult(
                    Status.OPTIMAL, mean(one.values(), other.values()), mean(one.duals(), other.duals()), null, null));
            Finding finding = check(problem, restored);
            assertTrue(finding.passed(), "seed " + seed + ": " + finding.message());
            if (restored.status() == Status.OPTIMAL) assertNull(restored.basis());
        }
    }

    @Test
    void aFeasiblePointAtALimitStaysFeasibleAndKeepsItsObjective() {
        int seen = 0;
        for (int seed = 0; seed < 4 * SEEDS; seed++) {
            Problem problem = StructuredLp.of(seed, 20 + seed % 40);
            Reduction reduction = Presolve.reduce(problem, new Run(PLAIN)).orElse(null);
            if (reduction == null || reduction.summary().contains("unbounded")) continue;
            Options primal = PLAIN.withMethod(Method.PRIMAL);
            long needed = Pivotry.solve(reduction.problem(), primal).iterations();
            if (needed < 2) continue;
            LpResult stopped = claim(reduction.problem(), primal.withIterationLimit(needed - 1));
            if (stopped.status() != Status.ITERATION_LIMIT) continue;
            LpResult restored = reduction.restore(stopped);
            assertEquals(Status.ITERATION_LIMIT, restored.status());
            assertEquals(problem.rows(), basics(restored.basis()), "seed " + seed);
            Finding before = new PointCheck(reduction.problem(), stopped.values()).feasibility();
            Finding after = new PointCheck(problem, restored.values()).feasibility();
            assertEquals(before.objective(), after.objective(), 1e-6, "seed " + seed);
            if (!before.passed()) continue;
            assertTrue(after.passed(), "seed " + seed + ": " + after.message());
            seen++;
        }
        assertTrue(seen >= 20, seen + " feasible points");
    }

    @Test
    void aNetworkLosesTheRowOfItsBusiestNode() {
        // A wheel: flows of at most 1 go round the rim, and both ways along each spoke.
        int rim = 12;
        double[][] matrix = new double[rim + 1][3 * rim];
        for (int node = 0; node < rim; node++) {
            int[][] arcs = {{node, (node + 1) % rim}, {node, rim}, {rim, (node + 5) % rim}};
            for (int k = 0; k < arcs.length; k++) {
                matrix[arcs[k][0]][3 * node + k] = 1;
                matrix[arcs[k][1]][3 * node + k] = -1;
            }
        }
        Problem problem = Problem.builder(DenseMatrix.of(matrix))
                .minimize(IntStream.range(0, 3 * rim)
                        .mapToDouble(col -> col % 2 == 0 ? 1 + col : -2 * col)
                        .toArray())
                .columnBounds(0, 1)
                .rowBounds(0, 0)
                .build();
        Reduction reduction = verify(
                        problem, Status.OPTIMAL, ExactLp.solve(problem).objective(), "wheel")
                .orElseThrow();
        assertEquals(1, reduction.count(Rule.DEPENDENT_ROW));
        assertEquals(4 * rim, reduction.problem().matrix().nonzeros());
    }

    @Test
    void anIntegerColumnIsSolvedForOnlyIfItStaysWhole() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem linear = StructuredLp.of(seed, 30);
            VariableType[] types = new VariableType[linear.columns()];
            Arrays.fill(types, VariableType.INTEGER);
            Presolve.reduce(linear.toBuilder().types(types).build(), new Run(PLAIN))
                    .ifPresent(reduction -> {
                        for (Rule rule : Rule.values()) fired.merge(rule, reduction.count(rule), Integer::sum);
                        if (reduction.isInfeasible()) return;
                        double[] whole = IntStream.range(0, reduction.problem().columns())
                                .asDoubleStream()
                                .toArray();
                        LpResult restored = reduction.restore(new LpResult(Status.OPTIMAL, whole, null, null, null));
                        for (double value : restored.values()) assertEquals(Math.rint(value), value, 1e-9);
                    });
        }
        assertTrue(fired.get(Rule.SINGLETON_ROW) > 0);
        assertTrue(fired.get(Rule.DOUBLETON_EQUATION) > 0);
        for (Rule rule : EnumSet.range(Rule.ABSORBING_COLUMN, Rule.SUBSTITUTION)) {
            if (rule != Rule.DOUBLETON_EQUATION) assertEquals(0, fired.get(rule), rule.label());
        }
        assertEquals(0, fired.get(Rule.BINDING_ROW));
    }

    private static double[] mean(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> (one[k] + other[k]) / 2)
                .toArray();
    }

    private Optional<Reduction> verify(Problem problem, Status status, double objective, String name) {
        Optional<Reduction> found = Presolve.reduce(problem, new Run(PLAIN));
        found.ifPresent(reduction -> {
            String what = name + ", " + reduction.summary();
            for (Rule rule : Rule.values()) fired.merge(rule, Math.min(1, reduction.count(rule)), Integer::sum);
            LpResult restored = reduction.restore(claim(reduction.problem(), PLAIN));
            assertEquals(status, restored.status(), what);
            Finding finding = check(problem, restored);
            assertTrue(finding.passed(), what + ": " + finding.message());
            assertEquals(problem.rows(), basics(restored.basis()), what);
            if (status != Status.OPTIMAL) return;
            assertEquals(objective, finding.objective(), 1e-8 * Math.max(1, Math.abs(objective)), what);
            Solution warm = Pivotry.solve(problem, PLAIN.withBasis(restored.basis()));
            assertEquals(0, warm.iterations(), what);
            assertEquals(restored.basis(), warm.basis().orElseThrow(), what);
            for (int col = 0; col < problem.columns(); col++) {
                assertEquals(warm.values()[col], restored.values()[col], 1e-6, what);
            }
        });
        return found;
    }

    /** Solves a problem as it stands, and returns the answer in the form that a method gives. */
    private static LpResult claim(Problem problem, Options options) {
        Solution solution = Pivotry.solve(problem, options);
        return new LpResult(
                solution.status(),
                solution.hasValues() ? solution.values() : null,
                solution.hasDuals() ? inSense(problem, solution.duals()) : null,
                solution.ray().orElse(null),
                solution.basis().orElse(null));
    }

    private static double[] inSense(Problem problem, double[] duals) {
        return Arrays.stream(duals).map(y -> problem.sense().sign() * y).toArray();
    }

    private static Finding check(Problem problem, LpResult result) {
        if (result.status() == Status.INFEASIBLE) return RayCheck.infeasibility(problem, result.ray());
        PointCheck point = new PointCheck(problem, result.values());
        if (result.status() == Status.UNBOUNDED) return RayCheck.unboundedness(problem, point, result.ray());
        return point.optimality(inSense(problem, result.duals()));
    }

    private static long basics(Basis basis) {
        return IntStream.range(0, basis.columns() + basis.rows())
                .mapToObj(k -> k < basis.columns() ? basis.column(k) : basis.row(k - basis.columns()))
                .filter(BasisStatus.BASIC::equals)
                .count();
    }
}
