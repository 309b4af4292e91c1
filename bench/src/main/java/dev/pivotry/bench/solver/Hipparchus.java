package dev.pivotry.bench.solver;

import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.LocalizedOptimFormats;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.hipparchus.optim.nonlinear.scalar.GoalType;

/** Hipparchus's simplex solver. It knows no bounds but x &gt;= 0, so the others become rows. */
final class Hipparchus implements Contestant {
    @Override
    public Supplier<Outcome> load(Problem problem) {
        if (problem.hessian().isPresent()) return () -> Outcome.of("unsupported");
        int n = problem.columns();
        boolean nonNegative = IntStream.range(0, n).allMatch(col -> problem.columnLower(col) >= 0);
        List<LinearConstraint> constraints = new ArrayList<>();
        SparseMatrix byRow = problem.matrix().toSparse().transpose();
        for (int row = 0; row < problem.rows(); row++) {
            double[] entries = new double[n];
            for (int k = byRow.start(row); k < byRow.start(row + 1); k++) entries[byRow.rowIndex(k)] = byRow.value(k);
            add(constraints, entries, problem.rowLower(row), problem.rowUpper(row));
        }
        double[] costs = new double[n];
        for (int col = 0; col < n; col++) {
            costs[col] = problem.cost(col);
            double[] unit = new double[n];
            unit[col] = 1;
            boolean implied = nonNegative && problem.columnLower(col) == 0;
            add(
                    constraints,
                    unit,
                    implied ? Double.NEGATIVE_INFINITY : problem.columnLower(col),
                    problem.columnUpper(col));
        }
        return () -> {
            SimplexSolver solver = new SimplexSolver();
            try {
                double value = solver.optimize(
                                new LinearObjectiveFunction(costs, problem.constant()),
                                new LinearConstraintSet(constraints),
                                problem.sense() == Sense.MAXIMIZE ? GoalType.MAXIMIZE : GoalType.MINIMIZE,
                                new NonNegativeConstraint(nonNegative))
                        .getValue();
                return new Outcome("optimal", value, solver.getIterations());
            } catch (MathRuntimeException e) {
                if (e.getSpecifier() == LocalizedOptimFormats.NO_FEASIBLE_SOLUTION) return Outcome.of("infeasible");
                return Outcome.of(
                        e.getSpecifier() == LocalizedOptimFormats.UNBOUNDED_SOLUTION ? "unbounded" : "failed");
            }
        };
    }

    private static void add(List<LinearConstraint> constraints, double[] entries, double lower, double upper) {
        if (lower == upper) {
            constraints.add(new LinearConstraint(entries, Relationship.EQ, lower));
            return;
        }
        if (Double.isFinite(lower)) constraints.add(new LinearConstraint(entries, Relationship.GEQ, lower));
        if (Double.isFinite(upper)) constraints.add(new LinearConstraint(entries, Relationship.LEQ, upper));
    }
}
