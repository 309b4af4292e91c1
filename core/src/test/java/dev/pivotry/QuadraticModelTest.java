package dev.pivotry;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Constraint;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Model;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Quadratic;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class QuadraticModelTest {
    private final Model model = new Model();
    private final Variable x = model.addVariable("x");
    private final Variable y = model.addVariable("y");

    @Test
    void anExpressionKeepsItsValueWhenItIsMultipliedOut() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            double[] r = random.doubles(10, -3, 3).toArray();
            Matrix m = DenseMatrix.ofRowMajor(2, 2, Arrays.copyOf(r, 4));
            Linear u = x.times(r[4]).plus(y).plus(x).minus(r[5]);
            model.minimize(y.minus(Quadratic.form(trial % 2 == 0 ? m : m.toSparse(), u, y))
                    .plus(u.times(x.plus(2)).times(r[6]))
                    .minus(x.plus(u.squared()))
                    .minus(r[7]));
            double[] at = {r[8], r[9]};
            double v = (r[4] + 1) * at[0] + at[1] - r[5];
            double form = r[0] * v * v + (r[1] + r[2]) * v * at[1] + r[3] * at[1] * at[1];
            double expected = at[1] - form + r[6] * v * (at[0] + 2) - at[0] - v * v - r[7];
            assertEquals(expected, Check.feasible(model.toProblem(), at).objective(), 1e-10);
        }
    }

    /** The least distance squared from (3, 2) to x + y <= b is (5 - b)^2 / 2, whose slope at b = 1 is -4. */
    @Test
    void aDualIsTheObjectivesSlopeInEitherSense() {
        Constraint cap = model.addConstraint(x.plus(y).atMost(1));
        Quadratic distance = Quadratic.sum(x.minus(3).squared(), y.minus(2).squared());
        Solution least = Pivotry.solve(model.minimize(distance));
        assertAnswer(Status.OPTIMAL, 8, least, "least");
        assertEquals(-4, least.dual(cap), 1e-7);
        assertEquals(1, least.value(x), 1e-7);
        Solution most = Pivotry.solve(model.maximize(distance.times(-1)));
        assertAnswer(Status.OPTIMAL, -8, most, "most");
        assertEquals(4, most.dual(cap), 1e-7);
    }

    @Test
    void aLongChainOfSquaresIsSummedWithoutRecursion() {
        Quadratic sum = Quadratic.sum();
        Quadratic square = x.minus(y).squared();
        for (int k = 0; k < 300_000; k++) sum = sum.plus(square);
        Matrix hessian = model.minimize(sum).toProblem().hessian().orElseThrow();
        assertEquals(600_000, hessian.get(1, 1));
        assertEquals(-600_000, hessian.get(1, 0));
    }

    @Test
    void aRefusedObjectiveLeavesTheOldOneAndALinearOneReplacesIt() {
        Problem before = model.minimize(x.squared()).toProblem();
        Variable stranger = new Model().addVariable("z");
        assertMentions(
                assertThrows(
                        IllegalArgumentException.class,
                        () -> model.minimize(y.squared().plus(x.times(stranger)))),
                "z belongs to another model");
        assertThrows(
                IllegalArgumentException.class,
                () -> model.minimize(x.times(1e200).squared()));
        assertMentions(
                assertThrows(IllegalArgumentException.class, () -> Quadratic.form(DenseMatrix.of(new double[1]), x, y)),
                "1 x 1, expected 2 x 2");
        assertEquals(before.hessian(), model.toProblem().hessian());
        assertTrue(model.minimize(x).toProblem().hessian().isEmpty());
        assertTrue(model.minimize(x.times(y).minus(y.times(x)))
                .toProblem()
                .hessian()
                .isEmpty());
    }
}
