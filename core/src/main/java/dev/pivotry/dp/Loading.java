package dev.pivotry.dp;

import dev.pivotry.check.Finding;
import dev.pivotry.io.text.NumberText;
import dev.pivotry.knapsack.Decimals;
import dev.pivotry.knapsack.Packer;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Status;
import dev.pivotry.model.Verdict;
import dev.pivotry.run.Run;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;

/** The checked answer to a {@link Knapsack}. After a limit it is the best loading so far, with a bound. Immutable. */
public final class Loading {
    /**
     * Numbers with more digits than a method's integers hold are rounded, to about 1e-18 of their totals for each copy
     * taken. The weight may pass the capacity by this share.
     */
    private static final double WEIGHT_TOLERANCE = 1e-12;

    /** For the same reason, the value of an optimal loading may differ from the method's by this share. */
    private static final double TOLERANCE = 1e-9;

    private final Packer.Claim claim;
    private final Status status;
    private final double weight;
    private final double objective;
    private final double bound;
    private final Verdict check;
    private final long iterations;
    private final Duration time;

    /** Checks a method's claim on the items as they were given. */
    Loading(double capacity, List<Knapsack.Item> items, Packer.Claim claim, double allowedGap, Run run) {
        this.claim = claim;
        BigDecimal weights = BigDecimal.ZERO;
        BigDecimal values = BigDecimal.ZERO;
        String fault = "";
        String endless = "";
        for (int k = 0; k < items.size(); k++) {
            Knapsack.Item item = items.get(k);
            long count = claim.counts()[k];
            if (item.weight() == 0 && item.value() > 0 && item.copies() == Knapsack.UNBOUNDED) endless = item.name();
            if (count == 0) continue;
            if (count < 0 || count > item.copies()) fault = "the loading has " + count + " of item " + item.name();
            weights = weights.add(Decimals.of(item.weight()).multiply(BigDecimal.valueOf(count)));
            values = values.add(Decimals.of(item.value()).multiply(BigDecimal.valueOf(count)));
        }
        weight = weights.doubleValue();
        double value = values.doubleValue();
        double excess = weight > capacity ? (weight - capacity) / capacity : 0;
        double gap = claim.bound() == value ? 0 : (claim.bound() - value) / value;
        boolean optimal = claim.status() == Status.OPTIMAL;
        boolean unbounded = claim.status() == Status.UNBOUNDED;
        if (excess > WEIGHT_TOLERANCE) {
            fault = "the loading weighs " + NumberText.format(weight) + ", more than the capacity";
        }
        if (gap < -TOLERANCE || (optimal && !(gap <= allowedGap + TOLERANCE))) {
            fault = "the loading's value is not the " + NumberText.format(claim.bound()) + " that the method found";
        }
        String found = unbounded
                ? "item " + endless + " has a value, no weight and no limit"
                : optimal
                        ? "the loading fits, and has the value that the method found"
                        : "the loading fits, but is not proved optimal";
        status = fault.isEmpty() ? claim.status() : Status.IMPRECISE;
        objective = unbounded ? Double.POSITIVE_INFINITY : value;
        bound = Math.max(value, claim.bound());
        check = new Finding(fault.isEmpty(), excess, Double.NaN, Math.abs(gap), value, fault.isEmpty() ? found : fault);
        iterations = run.iterations();
        time = run.elapsed();
    }

    /** Returns what was proved, or why the solve stopped. */
    public Status status() {
        return status;
    }

    /** Returns the loading's value; infinite if the knapsack is unbounded. */
    public double objective() {
        return objective;
    }

    /** Returns a value that no loading exceeds. */
    public double bound() {
        return bound;
    }

    /** Returns the copies taken of each item, in the order in which the items were added. */
    public long[] counts() {
        return claim.counts().clone();
    }

    /** Returns the loading's weight. */
    public double weight() {
        return weight;
    }

    /** Returns the check of the loading's counts, weight and value. */
    public Verdict check() {
        return check;
    }

    /** Returns the algorithm that ran last; never {@link Knapsack.Algorithm#AUTO}. */
    public Knapsack.Algorithm algorithm() {
        return claim.byTable() ? Knapsack.Algorithm.TABLE : Knapsack.Algorithm.CORE;
    }

    /** Returns the backend that ran the inner loop; never {@link Backend#AUTO}. */
    public Backend backend() {
        return claim.backend();
    }

    /** Returns the stages of the recursion: the passes over the table, or over the core's loadings. */
    public long iterations() {
        return iterations;
    }

    /** Returns the wall time to the checked answer. */
    public Duration time() {
        return time;
    }
}
