package dev.pivotry.knapsack;

import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The recursion for a knapsack in which only the capacity limits the copies (Gilmore and Gomory's ordered step-off).
 *
 * <p>It goes up through the weights. A loading that is worth more than every lighter one is extended by one copy of
 * each item that is at least as good, for its weight, as the last one added; so no loading is formed twice. An
 * extension is dropped if filling it at the best item's rate would not beat the best. Once nothing but the best item is
 * being added, that fills the rest, and so the row is often far shorter than the capacity.
 */
final class StepOff {
    /** A value and an item for each weight, in the row and in the one that it grows from. */
    private static final int BYTES_EACH = 2 * (Long.BYTES + Integer.BYTES);

    private final Greedy greedy;
    private final long capacity;
    private final Run run;

    /** The items, by falling value per weight. */
    private final long[] weights;

    private final long[] values;

    private long[] row;

    /** For each weight, the last item of its loading. */
    private int[] last;

    /** The heaviest loading whose last item is not the best. */
    private int farthest;

    private long best;

    /** The weight from which the best loading is filled with the best item; negative while it is the greedy one. */
    private int bestAt = -1;

    StepOff(Scaled items, Greedy greedy, Run run) {
        this.greedy = greedy;
        this.capacity = items.capacity;
        this.run = run;
        weights = IntStream.of(greedy.order)
                .mapToLong(item -> items.weights[item])
                .toArray();
        values =
                IntStream.of(greedy.order).mapToLong(item -> items.values[item]).toArray();
        long weightless = IntStream.range(0, items.weights.length)
                .filter(item -> items.weights[item] == 0)
                .mapToLong(item -> items.copies[item] * items.values[item])
                .sum();
        best = greedy.value;
        row = new long[] {weightless};
        last = new int[] {weights.length - 1};
    }

    static boolean serves(Scaled items, Greedy greedy) {
        return IntStream.of(greedy.order).allMatch(item -> items.copies[item] >= items.capacity / items.weights[item]);
    }

    /** Returns true when the best loading is optimal, and false if the row would take more bytes than given. */
    boolean solve(long bytes) {
        long heaviest = LongStream.of(weights).max().orElseThrow();
        long highest = -1;
        for (int y = 0; y <= farthest; y++) {
            Whole.poll(y, run);
            if (row[y] <= highest) continue;
            highest = row[y];
            run.iterate();
            long filled = highest + (capacity - y) / weights[0] * values[0];
            if (filled > best) {
                best = filled;
                bestAt = y;
            }
            if (!reaches(Math.min(capacity, y + heaviest), bytes / BYTES_EACH)) return false;
            extend(y);
        }
        return true;
    }

    private boolean reaches(long weight, long longest) {
        if (weight < row.length) return true;
        if (weight >= longest) return false;
        int length = (int) Math.min(Math.min(capacity + 1, longest), 2 * weight);
        row = Arrays.copyOf(row, length);
        run.checkpoint();
        last = Arrays.copyOf(last, length);
        return true;
    }

    private void extend(int from) {
        for (int item = last[from]; item >= 0; item--) {
            if (weights[item] > capacity - from) continue;
            int to = from + (int) weights[item];
            long value = row[from] + values[item];
            if (value < row[to] || (value == row[to] && item >= last[to])) continue;
            if (Whole.compareProducts(capacity - to, values[0], best + 1 - value, weights[0]) < 0) continue;
            row[to] = value;
            last[to] = item;
            if (item > 0) farthest = Math.max(farthest, to);
        }
    }

    long value() {
        return best;
    }

    /** Returns the copies of each item in the best loading so far. */
    long[] counts() {
        if (bestAt < 0) return greedy.counts;
        long[] counts = greedy.counts.clone();
        for (int item : greedy.order) counts[item] = 0;
        counts[greedy.order[0]] = (capacity - bestAt) / weights[0];
        for (int y = bestAt; y > 0; y -= (int) weights[last[y]]) counts[greedy.order[last[y]]]++;
        return counts;
    }
}
