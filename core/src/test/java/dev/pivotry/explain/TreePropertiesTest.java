package dev.pivotry.explain;

import static dev.pivotry.explain.Lessons.last;
import static dev.pivotry.testing.MipAssertions.assertFeasible;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Check;
import dev.pivotry.model.Model;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.ExactMip;
import dev.pivotry.testing.MipFamily;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the optima to enumeration, each cut to every solution, and each node to its own exact relaxation. */
class TreePropertiesTest {
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 8);
    private static final double ROUNDING = 1e-9;

    @ParameterizedTest
    @EnumSource
    void theStepsProveWhatEnumerationFinds(MipFamily family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = family.generate(seed);
            ExactMip.Truth truth = ExactMip.solve(problem);
            Explanation explanation = Explanation.of(problem);
            String what = problem.name();
            if (explanation.status() == Status.NODE_LIMIT) {
                assertEquals(
                        BranchAndBound.MOST_NODES - 1,
                        last(explanation, Step.Tree.class).nodes().size(),
                        what);
                continue;
            }
            assertEquals(truth.status(), explanation.status(), what);
            if (truth.status() == Status.UNBOUNDED) assertEndless(problem, last(explanation, Step.Unbounded.class));
            if (truth.status() != Status.OPTIMAL) continue;
            assertEquals(
                    truth.objective(),
                    last(explanation, Step.IntegerOptimum.class).objective().doubleValue(),
                    ROUNDING,
                    what);
            assertOptima(problem, truth, last(explanation, Step.Optima.class));
            for (Step.Cut cut : explanation.steps(Step.Cut.class)) assertValid(problem, cut);
            for (Step.Node node : last(explanation, Step.Tree.class).nodes()) assertRelaxation(problem, node);
        }
    }

    private static double[] doubles(Map<String, BigFraction> values) {
        return values.values().stream().mapToDouble(BigFraction::doubleValue).toArray();
    }

    private static void assertOptima(Problem problem, ExactMip.Truth truth, Step.Optima optima) {
        Set<String> listed = new HashSet<>();
        for (Map<String, BigFraction> point : optima.points()) {
            assertFeasible(problem, doubles(point), problem.name());
            assertTrue(listed.add(ExactMip.choice(problem, doubles(point))), problem.name());
        }
        assertTrue(truth.optima().containsAll(listed), problem.name());
        assertEquals(optima.complete(), listed.equals(truth.optima()), problem.name());
    }

    private static void assertValid(Problem problem, Step.Cut cut) {
        ExactMip.Truth furthest = ExactMip.solve(problem.toBuilder()
                .maximize(doubles(cut.coefficients()))
                .constant(0)
                .build());
        assertTrue(furthest.objective() <= cut.upper().doubleValue(), problem.name() + ": " + cut.text());
    }

    private static void assertRelaxation(Problem problem, Step.Node node) {
        Model model = Model.from(problem);
        for (Variable variable : model.variables()) {
            if (variable.type().isInteger()) {
                variable.between(Math.ceil(variable.lower()), Math.floor(variable.upper()));
            }
        }
        for (Step.Branch branch : node.branches()) {
            double value = branch.value().doubleValue();
            model.addConstraint(model.variable(branch.variable())
                    .times(1)
                    .between(
                            branch.relation().equals("<=") ? Double.NEGATIVE_INFINITY : value,
                            branch.relation().equals(">=") ? Double.POSITIVE_INFINITY : value));
        }
        assertEquals(
                ExactLp.solve(model.toProblem().relaxation()).objective(),
                node.bound().map(BigFraction::doubleValue).orElse(Double.NaN),
                ROUNDING,
                problem.name() + " node " + node.number());
    }

    private static void assertEndless(Problem problem, Step.Unbounded proof) {
        double[] point = doubles(proof.values());
        double[] ray = doubles(proof.ray());
        assertTrue(Check.unbounded(problem, point, ray).passed(), problem.name());
        Arrays.setAll(point, col -> point[col] + ray[col]);
        assertFeasible(problem, point, problem.name());
    }
}
