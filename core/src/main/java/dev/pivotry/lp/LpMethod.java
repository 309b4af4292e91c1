package dev.pivotry.lp;

import dev.pivotry.model.Basis;
import dev.pivotry.model.Problem;
import dev.pivotry.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * A method for continuous programs with linear constraints, whose bounds do not cross. Only the methods that take a
 * quadratic objective are given one, and it is convex.
 */
public interface LpMethod {
    /**
     * Solves a problem. A limit ends the solve with that status and the point reached.
     *
     * @param start a basis to start from, which may be singular or infeasible; null for a cold start
     */
    LpResult solve(Problem problem, Care care, @Nullable Basis start, Run run);
}
