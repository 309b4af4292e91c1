package dev.pivotry.knapsack;

import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Loads the items by falling value per weight. The first that does not fit in full is the break item; filling the room
 * that is left with a fraction of it solves the linear relaxation, and gives Dantzig's bound.
 */
final class Greedy {
    /** The items that have copies and a weight, by falling value per weight. */
    final int[] order;

    /** The break item's place in the order; the order's length if everything fits. */
    final int breakAt;

    /** The loading up to and including the break item, its value, and the room that it leaves. */
    final long[] prefix;

    final long prefixValue;
    final long room;

    /** The same loading, topped up with whatever still fits. */
    final long[] counts;

    final long value;
    final long bound;

    Greedy(Scaled items, Run run) {
        order = sorted(items, run);
        prefix = new long[items.copies.length];
        long sum = 0;
        for (int item = 0; item < prefix.length; item++) {
            if (items.weights[item] == 0) prefix[item] = items.copies[item];
            sum += prefix[item] * items.values[item];
        }
        long left = items.capacity;
        int place = 0;
        for (; place < order.length; place++) {
            int item = order[place];
            prefix[item] = Math.min(items.copies[item], left / items.weights[item]);
            left -= prefix[item] * items.weights[item];
            sum += prefix[item] * items.values[item];
            if (prefix[item] < items.copies[item]) break;
        }
        breakAt = place;
        prefixValue = sum;
        room = left;
        bound = place == order.length ? sum : sum + fraction(items, order[place]);
        counts = prefix.clone();
        while (++place < order.length) {
            int item = order[place];
            if (items.weights[item] > left) continue;
            counts[item] = Math.min(items.copies[item], left / items.weights[item]);
            left -= counts[item] * items.weights[item];
            sum += counts[item] * items.values[item];
        }
        value = sum;
    }

    private long fraction(Scaled items, int item) {
        return Whole.product(room, items.values[item])
                .divide(BigInteger.valueOf(items.weights[item]))
                .longValue();
    }

    private static int[] sorted(Scaled items, Run run) {
        Integer[] useful = IntStream.range(0, items.copies.length)
                .filter(item -> items.copies[item] > 0 && items.weights[item] > 0)
                .boxed()
                .toArray(Integer[]::new);
        Arrays.sort(useful, new Comparator<>() {
            private long compared;

            @Override
            public int compare(Integer a, Integer b) {
                Whole.poll(compared++, run);
                return Whole.compareProducts(items.values[b], items.weights[a], items.values[a], items.weights[b]);
            }
        });
        int[] order = new int[useful.length];
        for (int place = 0; place < order.length; place++) order[place] = useful[place];
        return order;
    }
}
