package dev.pivotry.knapsack;

import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.BitSet;

/**
 * The recursion over an expanding core (Pisinger, "A minimal algorithm for the 0-1 knapsack problem", 1997), whose work
 * does not grow with the size of the weights.
 *
 * <p>It starts from the greedy prefix, and widens a range of pieces round the break, the core, by one on each side in
 * turn: a piece to the right may be added, and one to the left removed. The loadings, which may for now be too heavy,
 * are dropped when they are dominated, or when filling or emptying them at the rate of the next piece would not beat
 * the best. It ends when none is left.
 */
final class Core {
    /** From this many loadings on, a second bound and a search for better loadings repay their cost. */
    private static final int MANY = 1000;

    private final Pieces pieces;
    private final Best best;
    private final Run run;
    private final int breakAt;
    private final States states;

    /** The next piece to remove, and the next to add. */
    private int left;

    private int right;

    /** The weight of the pieces from the left one down. */
    private long removable;

    private long work;
    private long nextPairing = MANY;
    private boolean counted;

    Core(Pieces pieces, Best best, Run run) {
        this.pieces = pieces;
        this.best = best;
        this.run = run;
        long value = 0;
        while (right < pieces.count() && removable + pieces.weights[right] <= pieces.capacity) {
            removable += pieces.weights[right];
            value += pieces.values[right++];
        }
        breakAt = right;
        left = right - 1;
        BitSet prefix = new BitSet();
        prefix.set(0, breakAt);
        states = new States(prefix, removable, value, pieces.count());
        best.offer(value, prefix);
    }

    /** Returns true when it is done, and false if the loadings would take more bytes, or more work, than given. */
    boolean expand(long bytes, double mostWork) {
        for (boolean adding = true; !best.isGoodEnough(); adding = !adding) {
            if (states.size == 0 || (left < 0 && right == pieces.count())) {
                best.limit(best.value);
                break;
            }
            if (adding ? right == pieces.count() : left < 0) continue;
            if (states.bytesAfterStep() > bytes || work > mostWork) return false;
            step(adding);
            if (work >= nextPairing && states.size >= MANY) strengthen();
        }
        return true;
    }

    private void step(boolean adding) {
        run.iterate();
        best.checkpoint();
        int piece = adding ? right++ : left--;
        long sign = adding ? 1 : -1;
        if (!adding) removable -= pieces.weights[piece];
        work += states.size;
        states.step(piece, sign * pieces.weights[piece], sign * pieces.values[piece], this::isPromising, best);
        int place = states.within(pieces.capacity);
        if (place >= 0 && states.values[place] > best.value) best.offer(states.values[place], states.pieces(place));
    }

    private boolean isPromising(long weight, long value) {
        long room = pieces.capacity - weight;
        if (room < -removable) return false;
        int next = room < 0 ? left : right;
        if (next == pieces.count()) return value > best.value;
        return Whole.compareProducts(room, pieces.values[next], best.value + 1 - value, pieces.weights[next]) >= 0;
    }

    /** Tightens the bound, and tries each piece outside the core with the loading that suits it best. */
    private void strengthen() {
        nextPairing = work + Math.max(work / 4, 4L * pieces.count());
        int partner = -1;
        int partnerPlace = -1;
        long most = best.value;
        for (int piece = 0; piece < pieces.count(); piece++) {
            Whole.poll(piece, run);
            if (piece > left && piece < right) continue;
            long sign = piece < breakAt ? -1 : 1;
            int place = states.within(pieces.capacity - sign * pieces.weights[piece]);
            if (place < 0 || states.values[place] + sign * pieces.values[piece] <= most) continue;
            most = states.values[place] + sign * pieces.values[piece];
            partner = piece;
            partnerPlace = place;
        }
        if (partner >= 0) {
            BitSet taken = states.pieces(partnerPlace);
            taken.flip(partner);
            best.offer(most, taken);
        }
        if (!counted) best.limit(Cardinality.bound(pieces, breakAt, best.value, run));
        counted = true;
        best.limit(boundOfStates());
    }

    /** Fills the most promising light loading at the right piece's rate, and empties a heavy one at the left one's. */
    private long boundOfStates() {
        int light = states.within(pieces.capacity) + 1;
        long filled = right < pieces.count() ? bound(0, light, right) : best.value;
        return Math.max(filled, left >= 0 ? bound(light, states.size, left) : best.value);
    }

    private long bound(int from, int to, int piece) {
        if (from == to) return best.value;
        long weight = pieces.weights[piece];
        long value = pieces.values[piece];
        int top = from;
        for (int place = from + 1; place < to; place++) {
            Whole.poll(place, run);
            long gain = states.values[place] - states.values[top];
            if (Whole.compareProducts(gain, weight, states.weights[place] - states.weights[top], value) > 0) {
                top = place;
            }
        }
        return Whole.determinant(states.values[top], weight, states.weights[top] - pieces.capacity, value)
                .divide(BigInteger.valueOf(weight))
                .max(BigInteger.valueOf(best.value))
                .min(BigInteger.valueOf(best.bound))
                .longValue();
    }

    /** Ends the work in the memory that it has: the core stays as it is, and the other pieces are searched. */
    void finishDepthFirst() {
        run.note("method core: " + states.size + " loadings fill the memory; searching the other "
                + (pieces.count() - (right - left - 1)) + " pieces depth first");
        strengthen();
        new DepthFirst(pieces, states, breakAt, left, right, run).search(best);
    }
}
