package dev.pivotry.knapsack;

import dev.pivotry.model.Progress;
import dev.pivotry.run.Run;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The best value so far and the bound, both without the fixed copies' value. It outlives a method that is stopped. */
final class Best {
    /** Where the values have more digits than a double, a smaller relative gap is only their rounding. */
    private static final double NOISE = 1e-12;

    private final Scaled items;
    private final long fixedValue;
    private final double gap;
    private final Run run;

    long value;
    long bound;

    /** The pieces of the best loading; null while it is the greedy one. */
    @Nullable
    BitSet taken;

    Best(Scaled items, Greedy greedy, Pieces pieces, double gap, Run run) {
        this.items = items;
        this.fixedValue = pieces.fixedValue;
        this.gap = greedy.bound > Decimals.EXACT ? Math.max(gap, NOISE) : gap;
        this.run = run;
        value = greedy.value - fixedValue;
        bound = greedy.bound - fixedValue;
    }

    void offer(long found, BitSet pieces) {
        if (found <= value) return;
        value = found;
        taken = pieces;
    }

    /** Takes note that no loading better than the best is worth more than this. */
    void limit(long most) {
        bound = Math.max(value, Math.min(bound, most));
    }

    boolean isGoodEnough() {
        return bound <= value || bound - value <= gap * (value + fixedValue);
    }

    double worth(long amount) {
        return items.worth(amount + fixedValue);
    }

    /** Looks at the limits, and reports progress when that is due. */
    void checkpoint() {
        run.checkpoint();
        if (!run.progressDue()) return;
        run.watchSearch(() -> new Run.Standing(worth(value), worth(bound), run.iterations()));
        run.progress(Progress.SEARCH, Double.NaN, 0);
    }
}
