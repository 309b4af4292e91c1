package dev.pivotry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Constraint;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Expression;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Method;
import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import org.junit.jupiter.api.Test;

class ModelTest {
    private final Model model = new Model("feed mix");
    private final Variable oats = model.addVariable("oats").atLeast(0);
    private final Variable corn = model.addVariable("corn").atLeast(0);

    @Test
    void campbellsFeedMixHasItsPublishedValuesAndDuals() {
        Constraint a =
                model.addConstraint("A", oats.times(6).plus(corn.times(3)).atLeast(60));
        Constraint b =
                model.addConstraint("B", oats.plus(corn).times(6).minus(4).atLeast(80));
        Constraint c =
                model.addConstraint(Linear.dot(new double[] {2, 6}, oats, corn).between(36, 100));
        Variable hay = model.addVariable("hay").between(1, 5);
        model.maximize(oats.times(-5).minus(corn.times(4)).minus(hay.times(2)).plus(100));
        Solution solution = Pivotry.solve(model);
        assertEquals(100 - 62 - 2, solution.objective(), 1e-12);
        assertArrayEquals(new double[] {6, 8, 1}, solution.values(), 1e-12);
        assertEquals(-1.0 / 3, solution.dual(a), 1e-12);
        assertEquals(-0.5, solution.dual(b), 1e-12);
        assertEquals(60, solution.activity(c), 1e-12);
        assertEquals(-2, solution.reducedCost(hay));
        assertEquals(BasisStatus.BASIC, solution.basis().orElseThrow().row(c.index()));
        assertEquals(solution.value(corn), solution.value("corn"));
    }

    @Test
    void aLongChainOfSumsNeedsNoDeepStackAndMergesItsTerms() {
        Expression sum = Linear.constant(0);
        for (int k = 0; k < 100_000; k++) sum = sum.plus(oats).plus(1);
        model.addConstraint(sum.atMost(corn));
        Problem problem = model.toProblem();
        assertEquals(100_000, problem.matrix().get(0, 0));
        assertEquals(-1, problem.matrix().get(0, 1));
        assertEquals(-100_000, problem.rowUpper(0));
    }

    @Test
    void aRefusedConstraintLeavesTheModelAsItWas() {
        Variable stranger = new Model().addVariable("rye");
        Exception refusal = assertThrows(
                IllegalArgumentException.class,
                () -> model.addConstraint(oats.plus(stranger).atMost(1)));
        assertEquals("variable rye belongs to another model", refusal.getMessage());
        model.addConstraint(corn.times(1).atMost(1));
        assertEquals(1, model.toProblem().matrix().nonzeros());
        assertThrows(IllegalArgumentException.class, () -> model.addVariable("oats"));
        assertThrows(IllegalArgumentException.class, () -> oats.atMost(Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> oats.times(Double.POSITIVE_INFINITY));
    }

    @Test
    void everyBulkFormGivesTheSameMatrix() {
        SparseMatrix expected =
                DenseMatrix.ofRowMajor(2, 3, new double[] {1, 0, 2, 3, 0, 0}).toSparse();
        assertEquals(
                expected,
                SparseMatrix.ofColumns(
                        2, 3, new int[] {0, 3, 4, 5}, new int[] {1, 0, 1, 1, 0}, new double[] {1, 1, 2, 0, 2}));
        assertEquals(
                expected,
                SparseMatrix.ofTriplets(2, 3, new int[] {0, 1, 0}, new int[] {2, 0, 0}, new double[] {2, 3, 1}));
        Exception refusal = assertThrows(
                IllegalArgumentException.class,
                () -> DenseMatrix.of(new double[] {1, 2}, new double[] {3, Double.NaN}));
        assertEquals("matrix entry (1, 1) is NaN, expected a finite number", refusal.getMessage());
    }

    @Test
    void crossedBoundsAreInfeasibleByName() {
        corn.between(2, 1);
        Solution solution = Pivotry.solve(model);
        assertEquals(Status.INFEASIBLE, solution.status());
        assertEquals("the bounds of variable corn cross", solution.check().message());
        assertThrows(IllegalStateException.class, solution::values);
    }

    @Test
    void anIntegerModelIsSearchedUnlessRelaxedAndOtherMethodsRefuseItByName() {
        model.addConstraint(corn.integer().times(2).atMost(3));
        model.maximize(corn);
        assertEquals(1, Pivotry.solve(model).objective());
        Options barrier = Options.defaults().withMethod(Method.BARRIER);
        Exception refusal = assertThrows(PivotryException.class, () -> Pivotry.solve(model, barrier));
        assertTrue(refusal.getMessage().startsWith("variable corn is integer"), refusal.getMessage());
        assertEquals(
                1.5, Pivotry.solve(model, Options.defaults().withRelax(true)).objective());
    }
}
