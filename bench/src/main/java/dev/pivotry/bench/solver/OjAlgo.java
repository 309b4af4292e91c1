package dev.pivotry.bench.solver;

import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.SparseMatrix;
import java.util.Locale;
import java.util.function.Supplier;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** ojAlgo, through its expression model. */
final class OjAlgo implements Contestant {
    @Override
    public Supplier<Outcome> load(Problem problem) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (int col = 0; col < problem.columns(); col++) {
            Variable variable = model.addVariable()
                    .weight(problem.cost(col))
                    .integer(problem.type(col).isInteger());
            if (Double.isFinite(problem.columnLower(col))) variable.lower(problem.columnLower(col));
            if (Double.isFinite(problem.columnUpper(col))) variable.upper(problem.columnUpper(col));
        }
        SparseMatrix byRow = problem.matrix().toSparse().transpose();
        for (int row = 0; row < problem.rows(); row++) {
            Expression constraint = model.addExpression();
            if (Double.isFinite(problem.rowLower(row))) constraint.lower(problem.rowLower(row));
            if (Double.isFinite(problem.rowUpper(row))) constraint.upper(problem.rowUpper(row));
            for (int k = byRow.start(row); k < byRow.start(row + 1); k++) {
                constraint.set(byRow.rowIndex(k), byRow.value(k));
            }
        }
        problem.hessian().ifPresent(hessian -> {
            SparseMatrix q = hessian.toSparse();
            Expression curvature = model.addExpression().weight(0.5);
            for (int col = 0; col < q.columns(); col++) {
                for (int k = q.start(col); k < q.start(col + 1); k++) curvature.set(q.rowIndex(k), col, q.value(k));
            }
        });
        return () -> {
            Optimisation.Result result = problem.sense() == Sense.MAXIMIZE ? model.maximise() : model.minimise();
            if (result.getState().isOptimal()) {
                return new Outcome("optimal", result.getValue() + problem.constant(), -1);
            }
            return Outcome.of(result.getState().name().toLowerCase(Locale.ROOT));
        };
    }
}
