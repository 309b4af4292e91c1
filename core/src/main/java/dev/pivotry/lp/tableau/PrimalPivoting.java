package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.run.Run;

/** The primal simplex iteration: steepest-edge pricing and Harris's ratio test. Keeps the working values feasible. */
final class PrimalPivoting extends Pivoting {
    PrimalPivoting(Dictionary dictionary, double tolerance, Scans scans, Run run) {
        super(dictionary, tolerance, scans, run);
    }

    @Override
    Norms norms() {
        return Norms.COLUMNS;
    }

    @Override
    Step iterate(EdgeWeights weights) {
        int q = scans.price(
                tableau.cols, nonbasic.working, nonbasic.lower, nonbasic.upper, nonbasic.weights, tolerance);
        if (q < 0) return Step.DONE;
        chosen = q;
        direction = nonbasic.working[q] < 0 ? 1 : -1;
        tableau.readColumn(q, basic.rates);
        if (hasDrifted(q)) return Step.STALE;
        double step = Math.max(0, scans.longestStep(tableau.rows, basic.ratios, -direction, negligible, tolerance / 2));
        if (Math.min(step, dictionary.range(q)) == Double.POSITIVE_INFINITY) return Step.ENDLESS;
        if (dictionary.range(q) <= step) {
            run.iterate();
            dictionary.flipAndFollow(q);
            return Step.MOVED;
        }
        int r = leavingRow(step);
        if (r < 0) return Step.STALE;
        if (isDoubtful(basic.rates[r], nonbasic)) return refuse(nonbasic);
        run.iterate();
        boolean rises = -direction * basic.rates[r] > 0;
        // A value that has crossed its bound is put on it, so that the step cannot go backwards.
        basic.working[r] =
                rises ? Math.min(basic.working[r], basic.upper[r]) : Math.max(basic.working[r], basic.lower[r]);
        tableau.readRow(r, nonbasic.rates);
        dictionary.exchange(r, q, rises ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER, weights);
        return Step.MOVED;
    }

    /** Among the rows that block within the step, takes the largest pivot. */
    private int leavingRow(double step) {
        int count = scans.blocking(tableau.rows, basic.ratios, -direction, negligible, step, found);
        int best = -1;
        for (int k = 0; k < count; k++) {
            if (best < 0 || Math.abs(basic.rates[found[k]]) > Math.abs(basic.rates[best])) best = found[k];
        }
        return best;
    }
}
