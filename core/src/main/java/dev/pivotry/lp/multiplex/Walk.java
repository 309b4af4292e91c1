package dev.pivotry.lp.multiplex;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.ScaledLp;
import dev.pivotry.model.Move;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.run.Stopped;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One problem, in the form given, from its start to its answer: admission, centring, ascent and refinement. */
final class Walk {
    /** The share of the level of care's tolerance that is used, since the refinement magnifies what is left over. */
    private static final double TOLERANCE_SHARE = 0.01;

    /** How often the refinement may push the point outside before the check is left to judge it. */
    private static final int MOST_ASCENTS = 12;

    private final ScaledLp lp;
    private final Kernels kernels;
    private final Point point;
    private final Watch watch;
    private final Admission admission;
    private final Preference preference;
    private final boolean centres;

    /** Prepares a walk from the given values of the columns, or else from a start of its own, which it centres. */
    Walk(Problem problem, double @Nullable [] start, Care care, Kernels kernels, Run run) {
        this.kernels = kernels;
        centres = start == null;
        lp = new ScaledLp(problem, care.scales(run.options()), kernels.scans(), run);
        Boundaries vectors = new Boundaries(lp, kernels.scans(), run);
        Region region = new Region(vectors, lp.lower, lp.upper, TOLERANCE_SHARE * care.tolerance());
        point = new Point(
                region, new ZeroSet(region, kernels, run), start == null ? ownStart() : lp.scaleColumns(start), run);
        watch = new Commentary(lp, point, run);
        admission = new Admission(point, watch);
        double[] gradient = Arrays.stream(lp.costs, 0, lp.n).map(cost -> -cost).toArray();
        preference = new Preference(point, gradient, lp.typicalCost());
    }

    /** Returns the point nearest to the origin that is a unit inside the columns' bounds, or midway between them. */
    private double[] ownStart() {
        double[] start = new double[lp.n];
        for (int j = 0; j < lp.n; j++) {
            double margin = Math.min(1, (lp.upper[j] - lp.lower[j]) / 2);
            start[j] = Math.max(lp.lower[j] + margin, Math.min(lp.upper[j] - margin, 0));
        }
        return start;
    }

    LpResult solve() {
        Status status;
        try {
            status = walk();
        } catch (Stopped stop) {
            status = stop.status();
        }
        if (status == Status.INFEASIBLE) return new LpResult(status, null, null, lp.unscaleRows(admission.proof), null);
        return new LpResult(
                status,
                lp.unscaleColumns(point.values),
                status == Status.OPTIMAL ? lp.unscaleRows(preference.multipliers()) : null,
                status == Status.UNBOUNDED ? lp.unscaleColumns(preference.direction) : null,
                null);
    }

    private Status walk() {
        point.refine();
        Status status = Status.IMPRECISE;
        for (int ascent = 0; ascent < MOST_ASCENTS; ascent++) {
            // After an ascent, the members that matter most to the objective are the last to be freed.
            if (!admission.admit(preference.multipliers())) return Status.INFEASIBLE;
            if (ascent == 0 && centres) new Centring(point, kernels, watch).centre();
            status = new Ascent(point, preference, watch).climb();
            point.refine();
            if (status == Status.IMPRECISE || admission.furthestOutside() == Region.NONE) break;
        }
        if (status == Status.OPTIMAL) watch.moved(Move.Kind.PREFERENCE, 0, preference.coefficients, () -> new int[0]);
        return status;
    }
}
