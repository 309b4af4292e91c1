package dev.pivotry;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Constraint;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Method;
import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Revision;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import dev.pivotry.testing.PlantedLp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** A problem as plain lists, which takes the same edits as the model and the revision under test. */
    private static final class Plain {
        final List<List<Double>> entries = new ArrayList<>();
        final List<double[]> rows = new ArrayList<>();
        final List<double[]> columns = new ArrayList<>();

        Plain(Problem p) {
            for (int j = 0; j < p.columns(); j++) {
                columns.add(new double[] {p.columnLower(j), p.columnUpper(j), p.cost(j)});
            }
            for (int i = 0; i < p.rows(); i++) {
                rows.add(new double[] {p.rowLower(i), p.rowUpper(i)});
                entries.add(new ArrayList<>());
                for (int j = 0; j < p.columns(); j++) {
                    entries.get(i).add(p.matrix().get(i, j) + 0.0);
                }
            }
        }

        void assertIs(Problem p) {
            Plain other = new Plain(p);
            assertEquals(entries, other.entries);
            assertTrue(Arrays.deepEquals(rows.toArray(), other.rows.toArray()));
            assertTrue(Arrays.deepEquals(columns.toArray(), other.columns.toArray()));
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void afterAnyChangesTheAnswerIsThatOfExactArithmetic(Method method) {
        for (int seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = (seed % 2 == 0 ? LpFamily.OPTIMAL : LpFamily.DEGENERATE).generate(seed);
            Plain plain = new Plain(problem);
            Model model = Model.from(problem);
            Solver bulk = new Solver(Options.defaults().withMethod(method));
            Solver fluent = new Solver(bulk.options());
            for (int step = 0; step < 8; step++) {
                ExactLp.Truth truth = ExactLp.solve(problem);
                assertAnswer(truth.status(), truth.objective(), bulk.solve(problem), "seed " + seed);
                assertAnswer(truth.status(), truth.objective(), fluent.solve(model), "seed " + seed);
                for (int k = random.nextInt(3); k >= 0; k--) {
                    problem = change(Revision.of(problem), model, plain, random, "n" + step + k);
                }
                plain.assertIs(problem);
                plain.assertIs(model.toProblem());
            }
        }
    }

    private static Problem change(Revision revision, Model model, Plain plain, SplittableRandom random, String name) {
        int m = plain.rows.size();
        int n = plain.columns.size();
        int i = random.nextInt(m);
        int j = random.nextInt(n);
        Constraint row = model.constraints().get(i);
        Variable x = model.variables().get(j);
        double value = random.nextInt(-4, 5);
        double lower = random.nextInt(4) == 0 ? -INF : random.nextInt(-9, 2);
        double upper = random.nextInt(4) == 0 ? INF : random.nextInt(1, 20);
        switch (random.nextInt(8)) {
            case 0 -> {
                revision.setColumnBounds(j, lower, upper);
                x.between(lower, upper);
                plain.columns.set(j, new double[] {lower, upper, plain.columns.get(j)[2]});
            }
            case 1 -> {
                revision.setRowBounds(i, lower, upper);
                row.between(lower, upper);
                plain.rows.set(i, new double[] {lower, upper});
            }
            case 2 -> {
                revision.setCost(j, value);
                model.setCost(x, value);
                plain.columns.get(j)[2] = value;
            }
            case 3 -> {
                revision.setCoefficient(i, j, 7).setCoefficient(i, j, value);
                model.setCoefficient(row, x, 7).setCoefficient(row, x, value);
                plain.entries.get(i).set(j, value);
            }
            case 4 -> {
                double[] values = random.ints(n, -2, 3).asDoubleStream().toArray();
                revision.addRow(name, lower, upper, IntStream.range(0, n).toArray(), values);
                Linear sum = Linear.dot(values, model.variables().toArray(new Linear[0]));
                model.addConstraint(name, sum.plus(0).between(lower, upper));
                plain.rows.add(new double[] {lower, upper});
                plain.entries.add(new ArrayList<>(Arrays.stream(values).boxed().toList()));
            }
            case 5 -> {
                revision.addColumn(name, value, lower, upper, new int[] {i, i}, new double[] {1, 2});
                Variable added = model.addVariable(name).between(lower, upper);
                model.setCost(added, value).setCoefficient(row, added, 3);
                plain.columns.add(new double[] {lower, upper, value});
                for (int k = 0; k < m; k++) plain.entries.get(k).add(k == i ? 3.0 : 0.0);
            }
            case 6 -> {
                if (m == 1) break;
                revision.removeRows(i);
                model.remove(row);
                plain.rows.remove(i);
                plain.entries.remove(i);
            }
            default -> {
                if (n == 1) break;
                revision.removeColumns(j);
                model.remove(x);
                plain.columns.remove(j);
                plain.entries.forEach(line -> line.remove(j));
            }
        }
        return revision.build();
    }

    @Test
    void autoGoesOnWithTheMethodThatTheChangeLeavesFeasible() {
        Problem problem = PlantedLp.of(200, 300, 0.02, 1).problem();
        Solver solver = new Solver();
        Solution first = solver.solve(problem);
        assertEquals(0, solver.solve(problem).iterations());
        int col = IntStream.range(0, 300)
                .filter(j -> first.basis().orElseThrow().column(j) == BasisStatus.BASIC)
                .filter(j -> first.values()[j] > problem.columnLower(j) + 0.1)
                .findFirst()
                .orElseThrow();
        Revision revision = Revision.of(problem);
        revision.setColumnBounds(col, problem.columnLower(col), first.values()[col] - 0.05);
        assertWarm(solver, revision.build(), Method.DUAL);
        assertWarm(solver, revision.setCost(col, problem.cost(col) + 0.1).build(), Method.PRIMAL);
        assertWarm(
                solver,
                revision.addColumn("new", -1, 0, 1, new int[] {3}, new double[] {1})
                        .build(),
                Method.PRIMAL);
        assertEquals(first.iterations(), solver.reset().solve(problem).iterations());
    }

    private static void assertWarm(Solver solver, Problem problem, Method method) {
        Solution cold = Pivotry.solve(problem);
        Solution warm = solver.solve(problem);
        assertAnswer(cold.status(), cold.objective(), warm, "warm");
        assertEquals(method, warm.method());
        assertTrue(4 * warm.iterations() < cold.iterations(), warm.iterations() + " against " + cold.iterations());
    }

    @Test
    void removingIdleLinesFromTheMiddleOfAnUnnamedProblemCostsNoIteration() {
        Problem problem = PlantedLp.of(60, 90, 0.04, 2).problem();
        Solver solver = new Solver();
        Basis basis = solver.solve(problem).basis().orElseThrow();
        int[] slack = IntStream.range(0, 60)
                .filter(i -> basis.row(i) == BasisStatus.BASIC)
                .toArray();
        assertTrue(slack.length > 0);
        assertEquals(
                0, solver.solve(Revision.of(problem).removeRows(slack).build()).iterations());
    }

    @Test
    void aSolveThatWasStoppedGoesOn() {
        PlantedLp planted = PlantedLp.of(60, 90, 0.5, 3);
        Solver solver = new Solver(Options.defaults().withIterationLimit(25).withPresolve(false));
        Solution solution = solver.solve(planted.problem());
        assertEquals(Status.ITERATION_LIMIT, solution.status());
        for (int k = 0; k < 40 && solution.status() != Status.OPTIMAL; k++) solution = solver.solve(planted.problem());
        assertAnswer(Status.OPTIMAL, planted.optimum(), solution, "resumed");
    }

    @Test
    void anEarlierSolutionOutlastsRemovalsAndAQuadraticObjectiveLosesTheirTerms() {
        Model model = new Model();
        Variable x = model.addVariable("x");
        Variable y = model.addVariable("y");
        Constraint floor = model.addConstraint("floor", x.times(1).atLeast(2));
        Constraint cap = model.addConstraint("cap", y.times(1).atMost(4));
        model.minimize(x.squared().plus(y.minus(5).squared()));
        Solver solver = new Solver();
        Solution first = solver.solve(model);
        Solution second = solver.solve(model.remove(x, floor));
        assertEquals(5, first.objective(), 1e-9);
        assertEquals(1, second.objective(), 1e-9);
        assertEquals(2, first.value(x), 1e-9);
        assertEquals(4, first.value(y), 1e-9);
        assertEquals(4, first.activity(cap), 1e-9);
        assertEquals(-2, first.dual(cap), 1e-9);
        assertEquals(4, second.value(y), 1e-9);
        assertRefused("x was not in the model", () -> second.value(x));
        assertRefused("x was removed", () -> model.setCost(x, 1));
        assertRefused("x was added after", () -> first.value(model.addVariable("x")));
    }

    @Test
    void newBoundsAndCostsShareTheMatrixAndARefusedChangeLeavesNoTrace() {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 2})).build();
        Revision revision = Revision.of(problem).setCost(0, 3).setRowBounds(0, 1, 2);
        assertRefused("no column 2", () -> revision.addRow("r", 0, 1, new int[] {0, 2}, new double[] {1, 1}));
        assertRefused("already has a row named c1", () -> revision.addRow("c1", 0, 1, new int[0], new double[0]));
        assertRefused("NaN", () -> revision.addColumn("z", 0, Double.NaN, 1, new int[] {0}, new double[] {1}));
        assertRefused("no row 1", () -> revision.removeRows(0, 1));
        assertSame(problem.matrix(), revision.build().matrix());
        Model model = Model.from(problem);
        assertSame(
                model.toProblem().matrix(),
                model.setCost(model.variable("x1"), 1).toProblem().matrix());
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aBasisOfAnotherSizeIsRefused(Method method) {
        Basis basis = new Basis(new BasisStatus[] {BasisStatus.BASIC}, new BasisStatus[0]);
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 2})).build();
        Options options = Options.defaults().withMethod(method).withBasis(basis);
        assertEquals(
                "the basis has 0 rows and 1 column, expected the model's 1 row and 2 columns",
                assertThrows(PivotryException.class, () -> Pivotry.solve(problem, options))
                        .getMessage());
    }

    private static void assertRefused(String cause, Executable call) {
        assertMentions(assertThrows(IllegalArgumentException.class, call), cause);
    }
}
