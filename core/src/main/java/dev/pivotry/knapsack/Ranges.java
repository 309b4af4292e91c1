package dev.pivotry.knapsack;

import dev.pivotry.run.Run;
import java.math.BigInteger;

/**
 * The least and the most copies of each item. If any loading is better than the greedy one, an optimal one lies within
 * them.
 */
final class Ranges {
    final long[] least;
    final long[] most;

    /** Starts with every count open, but for the items that weigh nothing. */
    Ranges(Scaled items, Greedy greedy) {
        least = greedy.prefix.clone();
        most = items.copies.clone();
        for (int item : greedy.order) least[item] = 0;
    }

    /**
     * Narrows the counts, where the greedy loading is short of its bound. With b the break item, each copy of item i
     * by which a loading departs from the relaxation's costs |v(i) - w(i) v(b) / w(b)| of the bound (Dembo and Hammer).
     * And some optimal loading departs from the greedy prefix by at most twice the largest weight in copies: among more
     * exchanges, some would cancel in weight and could be undone at no loss.
     */
    void narrow(Scaled items, Greedy greedy, Run run) {
        int pivot = greedy.order[greedy.breakAt];
        long pivotWeight = items.weights[pivot];
        long pivotValue = items.values[pivot];
        BigInteger slack =
                Whole.determinant(greedy.room, pivotValue, greedy.value + 1 - greedy.prefixValue, pivotWeight);
        long heaviest = 0;
        for (int item : greedy.order) heaviest = Math.max(heaviest, items.weights[item]);
        BigInteger farthest = BigInteger.valueOf(2 * heaviest);
        long leastWeight = 0;
        long mostWeight = 0;
        for (int place = 0; place < greedy.order.length; place++) {
            Whole.poll(place, run);
            int item = greedy.order[place];
            BigInteger loss = Whole.determinant(items.values[item], pivotWeight, pivotValue, items.weights[item])
                    .abs();
            long radius = (loss.signum() == 0 ? farthest : slack.divide(loss).min(farthest)).longValue();
            least[item] = Math.max(0, greedy.prefix[item] - radius);
            most[item] = Math.min(most[item], greedy.prefix[item] + radius);
            if (item == pivot) continue;
            leastWeight += least[item] * items.weights[item];
            mostWeight = Math.min(items.capacity, mostWeight + most[item] * items.weights[item]);
        }
        // An optimal loading has no room for another copy of the break item.
        most[pivot] = Math.min(most[pivot], (items.capacity - leastWeight) / pivotWeight);
        least[pivot] = Math.max(least[pivot], (items.capacity - mostWeight) / pivotWeight);
    }
}
