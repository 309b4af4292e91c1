package dev.pivotry.knapsack;

import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Searches the sets of changes to the pieces outside a core, and completes each with the best of the core's loadings
 * that fits, found by bisection. Its memory does not grow.
 *
 * <p>At the break piece's rate r, no loading is worth more than r times the capacity plus its own v - r w, and a change
 * to a piece outside lowers that by the piece's loss |v - r w|. So the changes are tried by rising loss, as long as
 * their sum leaves room to beat the best. Losses are rounded down and the ceiling up, to whole numbers of a fine unit.
 */
final class DepthFirst {
    /** The sets between two looks at the limits, which count as an iteration. */
    private static final int BATCH_MASK = (1 << 14) - 1;

    private final Pieces pieces;
    private final States states;
    private final int breakAt;
    private final Run run;

    /** The pieces outside the core, by rising loss. */
    private final int[] outside;

    private final long[] losses;

    /** The ceiling on any loading's value, times the break piece's weight, as the exact losses are. */
    private final BigInteger ceiling;

    /** The unit of the losses is two to this power. */
    private final int shift;

    private record Change(int piece, long loss) {}

    DepthFirst(Pieces pieces, States states, int breakAt, int left, int right, Run run) {
        this.pieces = pieces;
        this.states = states;
        this.breakAt = breakAt;
        this.run = run;
        long weight = pieces.weights[breakAt];
        long value = pieces.values[breakAt];
        // The greedy prefix has the largest v - r w of all loadings.
        long prefixWeight =
                IntStream.range(0, breakAt).mapToLong(k -> pieces.weights[k]).sum();
        long prefixValue =
                IntStream.range(0, breakAt).mapToLong(k -> pieces.values[k]).sum();
        ceiling = Whole.determinant(prefixValue, weight, prefixWeight - pieces.capacity, value);
        shift = Math.max(0, Whole.product(weight, value).bitLength() - Long.numberOfTrailingZeros(Whole.LARGEST));
        Change[] changes = IntStream.concat(IntStream.rangeClosed(0, left), IntStream.range(right, pieces.count()))
                .mapToObj(piece -> {
                    Whole.poll(piece, run);
                    return new Change(
                            piece,
                            units(Whole.determinant(pieces.values[piece], weight, value, pieces.weights[piece])
                                    .abs()));
                })
                .sorted(Comparator.comparingLong(Change::loss))
                .toArray(Change[]::new);
        outside = new int[changes.length];
        losses = new long[changes.length];
        for (int k = 0; k < changes.length; k++) {
            outside[k] = changes[k].piece();
            losses[k] = changes[k].loss();
        }
    }

    private long units(BigInteger amount) {
        return amount.shiftRight(shift)
                .min(BigInteger.valueOf(2 * Whole.LARGEST))
                .longValue();
    }

    /** Returns the most loss with which a loading can beat the best. */
    private long allowance(Best best) {
        return units(ceiling.subtract(Whole.product(best.value + 1, pieces.weights[breakAt])));
    }

    /** Sets of few changes are the likeliest to pay, so the depth is limited at first, and doubles. */
    void search(Best best) {
        for (int depth = 2; !best.isGoodEnough(); depth *= 2) {
            if (search(best, new int[Math.min(depth, outside.length)])) best.limit(best.value);
        }
    }

    /** Tries the sets that fit the path, and returns whether there are no others. */
    private boolean search(Best best, int[] path) {
        long allowance = allowance(best);
        boolean complete = true;
        long loss = 0;
        long added = 0;
        long weight = 0;
        long value = 0;
        int depth = 0;
        int next = 0;
        for (long turn = 0; ; turn++) {
            if ((turn & BATCH_MASK) == 0) {
                run.iterate();
                best.checkpoint();
            }
            boolean open = next < outside.length && loss + losses[next] <= allowance;
            boolean descends = open && depth < path.length;
            complete &= descends || !open;
            if (!descends && depth == 0) return complete;
            int at = descends ? next : path[--depth];
            int piece = outside[at];
            next = at + 1;
            if (descends && piece >= breakAt && added + pieces.weights[piece] > pieces.capacity) continue;
            long way = descends ? 1 : -1;
            long sign = piece < breakAt ? -way : way;
            loss += way * losses[at];
            if (piece >= breakAt) added += way * pieces.weights[piece];
            weight += sign * pieces.weights[piece];
            value += sign * pieces.values[piece];
            if (!descends) continue;
            path[depth++] = at;
            int place = states.within(pieces.capacity - weight);
            if (place < 0 || states.values[place] + value <= best.value) continue;
            BitSet taken = states.pieces(place);
            for (int k = 0; k < depth; k++) taken.flip(outside[path[k]]);
            best.offer(states.values[place] + value, taken);
            if (best.isGoodEnough()) return false;
            allowance = allowance(best);
        }
    }
}
