package dev.pivotry.bench.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.SparseMatrix;
import java.util.function.Supplier;

/** HiGHS, Clp, GLOP, Cbc or SCIP, through OR-Tools. */
final class OrTools implements Contestant {
    private final String linear;
    private final String integer;
    private final String parameters;

    /** Takes the solver's ids for linear and for integer programs; the second is empty if it solves none. */
    OrTools(String linear, String integer, String parameters) {
        this.linear = linear;
        this.integer = integer;
        this.parameters = parameters;
    }

    @Override
    public boolean needsWarming() {
        return false;
    }

    @Override
    public Supplier<Outcome> load(Problem problem) {
        String id = problem.isContinuous() ? linear : integer;
        if (problem.hessian().isPresent() || id.isEmpty()) return () -> Outcome.of("unsupported");
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver(id);
        if (!parameters.isEmpty()) solver.setSolverSpecificParametersAsString(parameters);
        MPObjective objective = solver.objective();
        MPVariable[] variables = new MPVariable[problem.columns()];
        for (int col = 0; col < variables.length; col++) {
            variables[col] = solver.makeVar(
                    problem.columnLower(col),
                    problem.columnUpper(col),
                    problem.type(col).isInteger(),
                    "");
            objective.setCoefficient(variables[col], problem.cost(col));
        }
        objective.setOffset(problem.constant());
        objective.setOptimizationDirection(problem.sense() == Sense.MAXIMIZE);
        SparseMatrix byRow = problem.matrix().toSparse().transpose();
        for (int row = 0; row < problem.rows(); row++) {
            MPConstraint constraint = solver.makeConstraint(problem.rowLower(row), problem.rowUpper(row));
            for (int k = byRow.start(row); k < byRow.start(row + 1); k++) {
                constraint.setCoefficient(variables[byRow.rowIndex(k)], byRow.value(k));
            }
        }
        return () -> switch (solver.solve()) {
            case OPTIMAL -> new Outcome("optimal", objective.value(), -1);
            case INFEASIBLE -> Outcome.of("infeasible");
            case UNBOUNDED -> Outcome.of("unbounded");
            default -> Outcome.of("failed");
        };
    }
}
