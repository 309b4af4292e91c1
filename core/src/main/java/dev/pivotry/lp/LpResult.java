package dev.pivotry.lp;

import dev.pivotry.model.Basis;
import dev.pivotry.model.Status;
import org.jspecify.annotations.Nullable;

/**
 * What a method claims, unscaled and not yet checked.
 *
 * @param status the claim, a limit, or {@link Status#IMPRECISE} if the method gave up
 * @param values the last point; a feasible one for {@link Status#UNBOUNDED}
 * @param duals the row duals of the problem turned into a minimisation, so positive on a lower bound; the reduced
 *     costs are its gradient c + Qx less A'y
 * @param ray the proof of an infeasible or unbounded problem, as {@link Solution#ray()} describes it, at any scale
 * @param basis the last basis
 */
public record LpResult(
        Status status,
        double @Nullable [] values,
        double @Nullable [] duals,
        double @Nullable [] ray,
        @Nullable Basis basis) {

    /** Returns a result with nothing but its status. */
    public static LpResult of(Status status) {
        return new LpResult(status, null, null, null, null);
    }
}
