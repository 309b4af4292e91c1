package dev.pivotry.nonlinear;

import dev.pivotry.Pivotry;
import dev.pivotry.lp.Draft;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.Sense;
import dev.pivotry.model.Status;
import dev.pivotry.model.VariableType;
import dev.pivotry.model.smooth.Smooth;
import dev.pivotry.model.smooth.Sparsity;
import dev.pivotry.model.smooth.Statement;
import dev.pivotry.run.Run;
import dev.pivotry.run.TimeLeft;
import org.jspecify.annotations.Nullable;

/** The bounds and linear constraints of a nonlinear program, which alone can prove it infeasible. */
final class LinearPart {
    private LinearPart() {}

    /** Names a variable or a constraint whose bounds cross, if there is one. */
    static @Nullable String crossedBounds(Statement statement, Smooth problem) {
        for (int col = 0; col < problem.variables(); col++) {
            if (problem.lower()[col] > problem.upper()[col]) {
                return "the bounds of variable " + statement.variableNames().get(col) + " cross";
            }
        }
        for (int row = 0; row < problem.rows(); row++) {
            if (problem.rowLower()[row] > problem.rowUpper()[row]) {
                return "the bounds of constraint " + statement.constraintNames().get(row) + " cross";
            }
        }
        return null;
    }

    /** Solves them as a linear program, given a point at which the functions are defined. */
    static boolean isInfeasible(Smooth problem, double[] x, Run run) {
        Sparsity pattern = problem.jacobianPattern();
        double[] entries = new double[pattern.size()];
        double[] values = new double[problem.rows()];
        problem.jacobian(x, entries);
        problem.constraints(x, values);
        Draft draft = new Draft();
        for (int col = 0; col < x.length; col++) {
            draft.addColumn(0, problem.lower()[col], problem.upper()[col], VariableType.CONTINUOUS);
        }
        for (int row = 0; row < values.length; row++) {
            if (!problem.isLinear(row)) continue;
            double constant = values[row];
            for (int e = pattern.start()[row]; e < pattern.start()[row + 1]; e++) {
                constant -= entries[e] * x[pattern.index()[e]];
            }
            // The constant has been rounded, which must not make a proof.
            double noise = 1e-9 * Math.max(1, Math.abs(values[row]));
            int at = draft.addRow(
                    problem.rowLower()[row] - constant - noise, problem.rowUpper()[row] - constant + noise);
            for (int e = pattern.start()[row]; e < pattern.start()[row + 1]; e++) {
                draft.addEntry(at, pattern.index()[e], entries[e]);
            }
        }
        Options options = TimeLeft.after(run.options(), run.elapsed()).withListener(Listener.SILENT);
        return Pivotry.solve(draft.toBuilder(Sense.MINIMIZE).build(), options).status() == Status.INFEASIBLE;
    }
}
