package dev.pivotry.largest;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.check.LargestCheck;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.model.VariableType;
import dev.pivotry.model.forms.FormGroup;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargestProblemTest {
    private static Forms distances(double... points) {
        return Forms.of(
                        DenseMatrix.generate(points.length, 1, (row, entries) -> entries[0] = 1),
                        Arrays.stream(points).map(p -> -p).toArray())
                .absolute();
    }

    /** Whole coefficients, and constants that a line through (1, 2, 3, ...) misses by the noise. */
    private static Forms nearLine(int size, int n, double noise) {
        Random random = new Random(size);
        double[] constants = new double[size];
        Matrix matrix = DenseMatrix.generate(size, n, (row, entries) -> {
            Arrays.setAll(entries, col -> random.nextInt(-3, 4));
            for (int col = 0; col < n; col++) constants[row] -= (col + 1) * entries[col];
            constants[row] += noise * random.nextGaussian();
        });
        return Forms.of(matrix, constants).absolute();
    }

    @Test
    void autoLeavesFewFormsOfManyVariablesToTheEquivalentModel() {
        Problem box = Problem.builder(DenseMatrix.ofRowMajor(0, 300, new double[0]))
                .columnBounds(-1, 1)
                .build();
        LargestProblem problem = LargestProblem.of(box, nearLine(20, 300, 1).largest(3));
        LargestSolution auto = problem.solve(Options.defaults());
        LargestSolution beale = problem.solve(Options.defaults().withMethod(Method.BEALE));
        assertEquals(Status.OPTIMAL, auto.status());
        assertEquals("beale", beale.methodLabel());
        assertNotEquals("beale", auto.methodLabel());
        assertEquals(beale.objective(), auto.objective(), 1e-9 * Math.abs(beale.objective()));
    }

    @Test
    void theNormsGiveTheMedianAndTheMidrange() {
        Forms forms = distances(1, 2, 4, 8, 21);
        LargestSolution median = LargestProblem.of(forms.largest(5)).solve();
        assertArrayEquals(new double[] {4}, median.values());
        assertArrayEquals(new double[] {1, 1, 0, -1, -1}, median.shares(0));
        LargestSolution midrange = LargestProblem.of(forms.max()).solve();
        assertArrayEquals(new double[] {11}, midrange.values());
        assertEquals(10, midrange.level(0));
    }

    @Test
    void theValueAtRiskIsTheLeastLossInTheTail() {
        Model model = new Model();
        Variable x = model.addVariable().atLeast(1);
        LargestSolution best = LargestProblem.of(
                        model,
                        Forms.of(IntStream.rangeClosed(1, 100)
                                        .mapToObj(x::times)
                                        .toList())
                                .cvar(0.95))
                .solve();
        assertEquals(1, best.value(x));
        assertEquals(98, best.objective(), 1e-12);
        assertEquals(96, best.level(0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-14, 1e-11, 1e-8})
    void formsThatAllTieAreFittedExactly(double noise) {
        Forms forms = nearLine(5000, 4, noise);
        for (double t : new double[] {1, 250.5, 4999, 5000}) {
            LargestSolution best = LargestProblem.of(forms.largest(t)).solve();
            assertEquals("beale", best.methodLabel());
            assertEquals(Status.OPTIMAL, best.status());
            assertArrayEquals(new double[] {1, 2, 3, 4}, best.values(), 1e-10 + noise);
        }
    }

    /** No polynomial of degree 9 is closer to x^10 than by 2^-9, and the grid holds the points that prove it. */
    @Test
    void minimaxFindsChebyshevsPolynomial() {
        double[] grid = IntStream.rangeClosed(0, 20_000)
                .mapToDouble(k -> Math.cos(Math.PI * k / 20_000))
                .toArray();
        Matrix powers = DenseMatrix.generate(
                grid.length, 10, (row, entries) -> Arrays.setAll(entries, col -> Math.pow(grid[row], col)));
        LargestSolution best = LargestProblem.of(Forms.of(
                                powers,
                                Arrays.stream(grid).map(x -> Math.pow(x, 10)).toArray())
                        .absolute()
                        .max())
                .solve();
        assertEquals("beale", best.methodLabel());
        assertEquals(0x1p-9, best.objective(), 1e-11);
    }

    @Test
    void integerAndQuadraticModelsGoToTheEquivalent() {
        Model model = new Model();
        Variable x = model.addVariable("level1").free().integer();
        Term distance = Forms.of(x.minus(1), x.minus(2.5)).absolute().max();
        assertEquals(1, LargestProblem.of(model, distance).solve().objective(), 1e-9);
        assertEquals(
                0.75,
                LargestProblem.of(model, distance)
                        .solve(Options.defaults().withRelax(true))
                        .objective(),
                1e-12);
        assertThrows(
                PivotryException.class,
                () -> LargestProblem.of(model, distance)
                        .solve(Options.defaults().withMethod(Method.BEALE)));
        x.type(VariableType.CONTINUOUS);
        LargestSolution smooth =
                LargestProblem.of(model.minimize(x.squared()), distance).solve();
        assertEquals(Status.OPTIMAL, smooth.status());
        assertEquals(2.25, smooth.objective(), 1e-7);
    }

    @Test
    void aLimitLeavesAFeasiblePoint() {
        LargestProblem problem = LargestProblem.of(nearLine(500, 6, 1).largest(50));
        LargestSolution stopped = problem.solve(Options.defaults().withIterationLimit(3));
        assertEquals(Status.ITERATION_LIMIT, stopped.status());
        assertEquals(3, stopped.iterations());
        assertTrue(stopped.objective() > problem.solve().objective());
        assertFalse(stopped.hasDuals());
        assertEquals(
                Status.INTERRUPTED,
                problem.solve(Options.defaults().withCancel(() -> true)).status());
    }

    @Test
    void theCheckRefusesWrongClaims() {
        Problem free = LargestProblem.of(distances(0).max()).base();
        List<FormGroup> groups = List.of(distances(1, 2, 9).max().group(1, List.of()));
        LargestCheck best = new LargestCheck(free, groups, new double[] {5}, () -> {});
        double[] none = {};
        assertTrue(best.optimality(none, new double[][] {{0.5, 0, -0.5}}).passed());
        for (double[] shares : new double[][] {{1, 0, 0}, {0, 0.5, -0.5}, {1, 0, -1}, {-0.5, 0, 0.5}, {0, 0, 0}}) {
            assertFalse(best.optimality(none, new double[][] {shares}).passed(), Arrays.toString(shares));
        }
        assertFalse(new LargestCheck(free, groups, new double[] {5.001}, () -> {})
                .optimality(none, new double[][] {{0.5, 0, -0.5}})
                .passed());
        assertFalse(best.unboundedness(new double[] {-1}).passed());
    }

    @Test
    void misuseIsRefused() {
        Forms forms = distances(1, 2);
        Term foreign = Forms.of(new Model().addVariable()).max();
        assertThrows(IllegalArgumentException.class, () -> forms.largest(3));
        assertThrows(IllegalArgumentException.class, () -> forms.cvar(1));
        assertThrows(IllegalArgumentException.class, () -> forms.max().times(-1));
        assertThrows(IllegalArgumentException.class, () -> LargestProblem.of(new Model(), foreign));
        assertThrows(IllegalArgumentException.class, () -> LargestProblem.of(new Model(), forms.max()));
    }
}
