package dev.pivotry;

import dev.pivotry.check.Finding;
import dev.pivotry.check.PointCheck;
import dev.pivotry.check.RayCheck;
import dev.pivotry.lp.LpResult;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A method's claim after the check: the status that may be reported, and the vectors that back it. */
record Evidence(
        Status status,
        Finding finding,
        double @Nullable [] values,
        double @Nullable [] activities,
        double @Nullable [] duals,
        double @Nullable [] reducedCosts,
        double @Nullable [] ray,
        @Nullable Basis basis) {

    /** Shares of a ray's largest entry below which the others may be rounding error, tried in turn. */
    private static final double[] RAY_NOISE = {0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7};

    /** Checks a claim. One that fails becomes {@link Status#IMPRECISE}. */
    static Evidence judge(Problem problem, LpResult claim) {
        Status status = claim.status();
        double[] values = claim.values();
        double[] ray = claim.ray();
        if (status == Status.INFEASIBLE && ray != null) {
            return judgeRay(claim, ray, null, y -> RayCheck.infeasibility(problem, y));
        }
        if (values == null) {
            Finding nothing = Finding.of(false, "the solve ended without a point");
            return new Evidence(unproved(status), nothing, null, null, null, null, null, claim.basis());
        }
        for (int col = 0; col < values.length; col++) values[col] += 0.0; // -0 becomes 0
        PointCheck point = new PointCheck(problem, values);
        if (status == Status.UNBOUNDED && ray != null) {
            return judgeRay(claim, ray, point, direction -> RayCheck.unboundedness(problem, point, direction));
        }
        double[] duals = claim.duals();
        if (status != Status.OPTIMAL || duals == null) {
            return new Evidence(
                    unproved(status), point.feasibility(), values, point.activities(), null, null, null, claim.basis());
        }
        for (int row = 0; row < duals.length; row++) {
            duals[row] = problem.sense().sign() * duals[row] + 0.0;
        }
        Finding finding = point.optimality(duals);
        double[] reduced = point.reducedCosts(duals);
        Basis basis = claim.basis();
        for (int col = 0; basis != null && finding.passed() && col < reduced.length; col++) {
            if (basis.column(col) == BasisStatus.BASIC) reduced[col] = 0;
        }
        Status proved = finding.passed() ? status : Status.IMPRECISE;
        return new Evidence(proved, finding, values, point.activities(), duals, reduced, null, basis);
    }

    private static Status unproved(Status status) {
        return status.isLimit() ? status : Status.IMPRECISE;
    }

    private static Evidence judgeRay(
            LpResult claim, double[] ray, @Nullable PointCheck point, Function<double[], Finding> check) {
        double largest = Arrays.stream(ray).map(Math::abs).max().orElse(0);
        double[] cleaned;
        Finding finding;
        int attempt = 0;
        do {
            double noise = RAY_NOISE[attempt++] * largest;
            cleaned = Arrays.stream(ray)
                    .map(v -> Math.abs(v) <= noise ? 0 : v / largest)
                    .toArray();
            finding = check.apply(cleaned);
        } while (!finding.passed() && attempt < RAY_NOISE.length);
        return new Evidence(
                finding.passed() ? claim.status() : Status.IMPRECISE,
                finding,
                point == null ? null : claim.values(),
                point == null ? null : point.activities(),
                null,
                null,
                finding.passed() ? cleaned : null,
                claim.basis());
    }
}
