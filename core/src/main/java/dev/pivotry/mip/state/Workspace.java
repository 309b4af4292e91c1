package dev.pivotry.mip.state;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.mip.presolve.Presolved;
import dev.pivotry.run.Run;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A presolved model under search, from one restart to the next. */
public final class Workspace {
    public final Mip mip;
    public final Best best;
    public final Cutoff cutoff;
    public final Domain domain;
    public final Relaxation lp;
    public final Pseudocosts pseudocosts;
    public final Run run;

    private final Presolved presolved;
    private final Set<Feature> features;
    private double @Nullable [] guide;
    private int guideOf;

    /** Takes a model that was presolved from the one that {@code best} judges. */
    public Workspace(
            Presolved presolved,
            Set<Feature> features,
            Best best,
            Cutoff cutoff,
            Pseudocosts pseudocosts,
            Kernels kernels,
            Run run) {
        this.presolved = presolved;
        this.features = features;
        this.best = best;
        this.cutoff = cutoff;
        this.pseudocosts = pseudocosts;
        this.run = run;
        mip = presolved.mip();
        domain = new Domain(mip, run);
        lp = new Relaxation(mip, domain, cutoff, kernels, run);
    }

    /** Returns whether a feature is on. */
    public boolean uses(Feature feature) {
        return features.contains(feature);
    }

    /** Offers a point whose integer columns are all but whole. Returns whether it is the new best. */
    public boolean offer(double[] x, String source) {
        return best.offer(presolved.restore(mip.rounded(x)), false, source);
    }

    /** Offers a point's integer values with the best continuous ones. Returns whether that is the new best. */
    public boolean offerIntegers(double[] x, String source) {
        return best.offer(presolved.restore(mip.rounded(x)), true, source);
    }

    /** Returns the best solution in this model's columns, where it need not be feasible, or null. */
    public double @Nullable [] guide() {
        double[] values = best.values();
        if (values != null && guideOf != best.improvements()) {
            guide = presolved.project(values);
            guideOf = best.improvements();
        }
        return guide;
    }

    /** Hears that no point that is still to be searched lies below a value. */
    public void raiseBound(double bound) {
        best.raiseBound(cutoff.roundUp(bound));
    }

    /** Returns the share of the integer columns that the domain fixes. */
    public double fixedShare() {
        int fixed = 0;
        for (int col : mip.integers) fixed += domain.isFixed(col) ? 1 : 0;
        run.spend(mip.integers.length);
        return fixed / Math.max(1.0, mip.integers.length);
    }
}
