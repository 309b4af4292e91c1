package dev.pivotry.setcover;

import dev.pivotry.mip.Scoreboard;
import dev.pivotry.mip.base.Order;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A local search that stays just below the cost of the best cover: it adds a set for an open element, drops the sets
 * that lose least, and makes each element that is still open weigh more. Sets that cost nothing are always taken.
 */
final class Weighting {
    /** In a larger cover, a set to drop is sought among a sample of this size. */
    private static final int SAMPLE = 100;

    private static final int NONE = -1;

    private final Family family;
    private final Scoreboard board;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Bag taken;
    private final Bag open;
    private final long[] weight;

    /** For each element, how many taken sets hold it, and the exclusive or of their numbers. */
    private final int[] held;

    private final int[] holder;

    /** The weight that each set would cover if added, or uncover if dropped. */
    private final long[] score;

    /** The step at which each set last came or went. */
    private final long[] moved;

    private long steps;
    private long work;
    private double cost;

    /** A set of numbers below a count, of which one can be drawn. */
    private static final class Bag {
        final int[] items;
        final int[] place;
        int size;

        Bag(int count) {
            items = new int[count];
            place = new int[count];
        }

        void add(int item) {
            place[item] = size;
            items[size++] = item;
        }

        void remove(int item) {
            items[place[item]] = items[--size];
            place[items[size]] = place[item];
        }
    }

    private record Bid(int set, double worth) {}

    /** Takes a family in which some set holds each element. */
    Weighting(Family family, Scoreboard board) {
        this.family = family;
        this.board = board;
        int elements = family.holders.length;
        taken = new Bag(family.costs.length);
        open = new Bag(elements);
        weight = new long[elements];
        held = new int[elements];
        holder = new int[elements];
        score = new long[family.costs.length];
        moved = new long[score.length];
        Arrays.fill(weight, 1);
        Arrays.setAll(score, set -> family.members[set].length);
        for (int element = 0; element < elements; element++) open.add(element);
    }

    /** Returns a cover of the sets that cover most for their cost in turn, without those that prove spare. */
    int[] greedy() {
        for (int set = 0; set < score.length; set++) {
            if (family.costs[set] <= 0) add(set);
        }
        PriorityQueue<Bid> bids = new PriorityQueue<>(
                Comparator.comparingDouble((Bid bid) -> -bid.worth()).thenComparingInt(Bid::set));
        for (int set = 0; set < score.length; set++) {
            if (set % 4096 == 0) board.checkpoint();
            if (family.costs[set] > 0 && score[set] > 0) bids.add(new Bid(set, worth(set)));
        }
        for (int turn = 0; open.size > 0; turn++) {
            if (turn % 256 == 0) board.checkpoint();
            Bid bid = bids.remove();
            if (score[bid.set()] == 0) continue;
            if (worth(bid.set()) == bid.worth()) add(bid.set());
            else bids.add(new Bid(bid.set(), worth(bid.set())));
        }
        return trimmed();
    }

    private int[] trimmed() {
        int[] sets = Arrays.copyOf(taken.items, taken.size);
        for (int k : Order.rising(sets.length, at -> -family.costs[sets[at]])) {
            if (score[sets[k]] == 0 && family.costs[sets[k]] > 0) drop(sets[k]);
        }
        return IntStream.range(0, score.length).filter(this::isTaken).toArray();
    }

    private boolean isTaken(int set) {
        return taken.place[set] < taken.size && taken.items[taken.place[set]] == set;
    }

    /** Goes on from the greedy cover, and passes on each cover it meets, until so much work has found no better. */
    void search(long patience, Consumer<int[]> found) {
        for (long end = work + patience; work < end && !board.isClosed(); ) {
            if (++steps % 16 == 0) board.checkpoint();
            int fresh = NONE;
            if (open.size == 0) {
                double before = board.objective();
                found.accept(trimmed());
                work += score.length;
                if (board.objective() < before) end = work + patience;
            } else {
                fresh = bestFor(open.items[random.nextInt(open.size)]);
                add(fresh);
            }
            for (boolean must = fresh == NONE; must || cost >= board.cutoff(); must = false) {
                int spare = cheapestLoss(fresh);
                if (spare == NONE) break;
                drop(spare);
            }
            for (int k = 0; k < open.size; k++) {
                weight[open.items[k]]++;
                spread(open.items[k], 1);
            }
        }
    }

    private double worth(int set) {
        return score[set] / family.costs[set];
    }

    /** A set that has just gone comes back only if there is no other. Ties go to the one that has rested longest. */
    private int bestFor(int element) {
        int best = family.holders[element][0];
        double most = Double.NEGATIVE_INFINITY;
        for (int set : family.holders[element]) {
            double worth = moved[set] > 0 && moved[set] >= steps - 2 ? 0 : worth(set);
            if (worth > most || (worth == most && moved[set] < moved[best])) {
                best = set;
                most = worth;
            }
        }
        return best;
    }

    private int cheapestLoss(int kept) {
        int best = NONE;
        double least = Double.POSITIVE_INFINITY;
        int looks = Math.min(taken.size, SAMPLE);
        for (int k = 0; k < looks; k++) {
            int set = taken.items[taken.size > SAMPLE ? random.nextInt(taken.size) : k];
            if (set == kept || family.costs[set] <= 0) continue;
            double worth = worth(set);
            if (best == NONE || worth < least || (worth == least && moved[set] < moved[best])) {
                best = set;
                least = worth;
            }
        }
        work += 4L * looks + 1;
        return best;
    }

    private void add(int set) {
        long gain = score[set];
        for (int element : family.members[set]) {
            if (held[element] == 1) score[holder[element]] -= weight[element];
            if (held[element]++ == 0) {
                open.remove(element);
                spread(element, -weight[element]);
            }
            holder[element] ^= set;
        }
        taken.add(set);
        settle(set, gain, family.costs[set]);
    }

    private void drop(int set) {
        long loss = score[set];
        for (int element : family.members[set]) {
            holder[element] ^= set;
            if (--held[element] == 0) {
                open.add(element);
                spread(element, weight[element]);
            }
            if (held[element] == 1) score[holder[element]] += weight[element];
        }
        taken.remove(set);
        settle(set, loss, -family.costs[set]);
    }

    private void settle(int set, long sameScore, double change) {
        score[set] = sameScore;
        moved[set] = steps;
        cost += change;
        work += family.members[set].length;
    }

    private void spread(int element, long change) {
        for (int set : family.holders[element]) score[set] += change;
        work += family.holders[element].length;
    }
}
