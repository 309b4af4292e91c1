package dev.pivotry.knapsack;

import dev.pivotry.run.Run;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A bound from the number of pieces in a loading (Martello and Toth), which is tight where values follow weights.
 *
 * <p>If no more than k pieces fit, then for any toll t &ge; 0 and rate r &ge; 0 no loading is worth more than
 *
 * <pre>t k + r capacity + sum of max(0, v - t - r w).</pre>
 *
 * The same holds with t &le; 0 if it takes at least k pieces to beat the best. The toll and the rate are sought in
 * floating point, and the sum is then formed exactly.
 */
final class Cardinality {
    private static final int BISECTIONS = 64;

    private final Pieces pieces;
    private final Run run;
    private final int[] order;
    private final double[] rates;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The break piece's rate, as of the last {@link #relaxedCount}. */
    private double rate;

    private Cardinality(Pieces pieces, Run run) {
        this.pieces = pieces;
        this.run = run;
        order = IntStream.range(0, pieces.count()).toArray();
        rates = new double[order.length];
    }

    /** Bounds the loadings that are worth more than a value; the relaxation takes {@code breakAt} pieces and a part. */
    static long bound(Pieces pieces, int breakAt, long value, Run run) {
        long[] lightest = pieces.weights.clone();
        Arrays.sort(lightest);
        int most = 0;
        for (long room = pieces.capacity; most < lightest.length && lightest[most] <= room; ) room -= lightest[most++];
        run.checkpoint();
        long[] dearest = pieces.values.clone();
        Arrays.sort(dearest);
        int fewest = 0;
        for (long sum = 0; fewest < dearest.length && sum <= value; ) sum += dearest[dearest.length - ++fewest];
        if (fewest > most) return value;
        double top = dearest[dearest.length - 1];
        if (most == breakAt) return new Cardinality(pieces, run).bound(most, 0, top);
        if (fewest > breakAt) return new Cardinality(pieces, run).bound(fewest, -top * pieces.count(), 0);
        return Long.MAX_VALUE;
    }

    /** The relaxation's count falls as the toll rises, and the bound is least where it passes k. */
    private long bound(int count, double lowest, double highest) {
        double low = lowest;
        double high = highest;
        for (int turn = 0; turn < BISECTIONS; turn++) {
            double toll = (low + high) / 2;
            if (relaxedCount(toll) > count) low = toll;
            else high = toll;
        }
        return Math.min(exactly(count, high), exactly(count, Math.rint(high)));
    }

    /** Solves the relaxation with a toll on each piece by selection, and returns how many pieces it takes. */
    private double relaxedCount(double toll) {
        for (int piece = 0; piece < rates.length; piece++) {
            rates[piece] = (pieces.values[piece] - toll) / pieces.weights[piece];
        }
        double room = pieces.capacity;
        int from = 0;
        int to = order.length;
        while (from < to) {
            run.checkpoint();
            double pivot = Math.max(Double.MIN_VALUE, rates[order[random.nextInt(from, to)]]);
            int level = gather(from, to, Math.nextUp(pivot));
            int below = gather(level, to, pivot);
            double better = weight(from, level);
            double equal = weight(level, below);
            if (better > room) {
                to = level;
            } else if (better + equal > room) {
                rate = pivot;
                return level + (below - level) * (room - better) / equal;
            } else {
                room -= better + equal;
                from = below;
                if (pivot == Double.MIN_VALUE) break;
            }
        }
        rate = 0;
        return from;
    }

    /** Moves the pieces with at least a rate to the front of a range, and returns where they end. */
    private int gather(int from, int to, double least) {
        int end = from;
        for (int at = from; at < to; at++) {
            int piece = order[at];
            if (rates[piece] < least) continue;
            order[at] = order[end];
            order[end++] = piece;
        }
        return end;
    }

    private double weight(int from, int to) {
        double sum = 0;
        for (int at = from; at < to; at++) sum += pieces.weights[order[at]];
        return sum;
    }

    private long exactly(int count, double toll) {
        relaxedCount(toll);
        BigDecimal t = new BigDecimal(toll);
        BigDecimal r = new BigDecimal(rate);
        BigDecimal sum = t.multiply(BigDecimal.valueOf(count)).add(r.multiply(BigDecimal.valueOf(pieces.capacity)));
        for (int piece = 0; piece < rates.length; piece++) {
            Whole.poll(piece, run);
            BigDecimal price = t.add(r.multiply(BigDecimal.valueOf(pieces.weights[piece])));
            sum = sum.add(
                    BigDecimal.valueOf(pieces.values[piece]).subtract(price).max(BigDecimal.ZERO));
        }
        return sum.setScale(0, RoundingMode.FLOOR)
                .max(BigDecimal.ZERO)
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    }
}
