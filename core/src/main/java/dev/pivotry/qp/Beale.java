package dev.pivotry.qp;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpMethod;
import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.tableau.TableauPoint;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Problem;
import dev.pivotry.run.Outgrown;
import dev.pivotry.run.Run;
import dev.pivotry.run.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * Beale's simplex method for a convex quadratic objective; on a linear one it is the primal simplex method.
 *
 * <p>His tableau gains a row for each free variable, and his matrix of the objective has a row and a column for each
 * nonbasic one. Both are kept here as products, of the m x n tableau of the constraints, the {@link FreeVariables} and
 * Q, and only the column that an iteration needs is formed. So s free variables cost s x s numbers.
 *
 * @param kernels the solve's kernels
 * @param mostFree the number of free variables beyond which the method throws {@link Outgrown}
 */
public record Beale(Kernels kernels, int mostFree) implements LpMethod {
    /** A start may call more variables basic than there are rows: all that lie between their bounds. */
    @Override
    public LpResult solve(Problem problem, Care care, @Nullable Basis start, Run run) {
        try (TableauPoint point = new TableauPoint(problem, care, start, kernels, run);
                FreeVariables free = new FreeVariables(point.values().length, mostFree, kernels)) {
            Objective objective = new Objective(problem, point, kernels.scans(), run);
            Rounds rounds = new Rounds(point, objective, free, care.tolerance() / 10, kernels.scans(), run);
            try {
                if (!objective.isLinear()) {
                    if (start == null) rounds.startCold();
                    else rounds.startWarm();
                }
                return rounds.solve();
            } catch (Stopped stop) {
                return point.result(stop.status(), null);
            }
        }
    }
}
