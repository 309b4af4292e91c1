package dev.pivotry.mip.state;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.lp.simplex.Relaxed;
import dev.pivotry.lp.simplex.SavedBasis;
import dev.pivotry.lp.simplex.WarmDual;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.run.Run;
import java.util.function.IntConsumer;

/** The linear relaxation within the domain's bounds, and its last optimum. */
public final class Relaxation {
    public final WarmDual dual;

    /** The last optimum that {@link #solve} found, and its integer columns that are not whole. */
    public final double[] x;

    public final IntList fractional = new IntList();

    private final Mip mip;
    private final Domain domain;
    private final Cutoff cutoff;
    private final IntConsumer passOn = this::passOn;

    Relaxation(Mip mip, Domain domain, Cutoff cutoff, Kernels kernels, Run run) {
        this.mip = mip;
        this.domain = domain;
        this.cutoff = cutoff;
        dual = new WarmDual(mip.toProblem().relaxation(), kernels, run);
        x = new double[mip.columns];
    }

    /** A node's bounds on a continuous column follow from the rows, and only add ties, unless they fix it. */
    private void passOn(int col) {
        if (mip.integer[col] || domain.isFixed(col)) dual.setBounds(col, domain.lower(col), domain.upper(col));
        else dual.setBounds(col, domain.rootBound(2 * col), 0 - domain.rootBound(2 * col + 1));
    }

    /** Solves up to the cutoff. */
    public Relaxed solve() {
        domain.drainChanges(passOn);
        Relaxed result = dual.solve(cutoff.value());
        if (result != Relaxed.OPTIMAL) return result;
        dual.values(x);
        fractional.truncate(0);
        for (int col : mip.integers) {
            if (Math.abs(x[col] - Math.rint(x[col])) <= Tolerance.WHOLE) continue;
            if (x[col] > domain.lower(col) && x[col] < domain.upper(col)) fractional.add(col);
        }
        return result;
    }

    /** Returns whether the optimum still lies within the integer columns' bounds. */
    public boolean isWithinDomain() {
        boolean[] within = {true};
        domain.drainChanges(col -> {
            passOn(col);
            within[0] &= !mip.integer[col] || Math.abs(domain.clamp(col, x[col]) - x[col]) <= Tolerance.WHOLE;
        });
        return within[0];
    }

    /** Takes at most so many steps, and leaves {@link #x} as it is. */
    public Relaxed trial(int steps) {
        domain.drainChanges(passOn);
        return dual.trial(cutoff.value(), steps);
    }

    /** Returns to the bookmark, to whose bounds the domain has returned. */
    public void returnToBookmark() {
        domain.drainChanges(passOn);
        dual.returnToBookmark();
    }

    /** Returns to a basis. */
    public void load(SavedBasis basis) {
        domain.drainChanges(passOn);
        dual.load(basis);
    }

    /** Returns the bound that the last solve or trial proved. */
    public double bound() {
        return dual.bound();
    }

    /** Returns how far a slot's value lies below the next whole number. */
    public double wayUp(int slot) {
        double value = Slots.value(slot, x);
        return Math.ceil(value) - value;
    }

    /** Returns the bound that rounds a slot's value up. */
    public double roundedUp(int slot) {
        return Math.ceil(Slots.value(slot, x)) + 0.0;
    }
}
