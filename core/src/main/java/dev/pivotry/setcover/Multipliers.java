package dev.pivotry.setcover;

import dev.pivotry.mip.Scoreboard;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * Lagrangian multipliers u >= 0 of the elements. A set's reduced cost is its cost less its elements' multipliers, and
 * no cover costs less than the sum of u and of the negative reduced costs. Subgradient steps raise that bound on a core
 * of the sets with the least reduced costs, which is chosen anew every so often.
 */
final class Multipliers {
    private static final int STEPS_PER_CORE = 40;
    private static final int SETS_PER_ELEMENT = 5;

    /** The step is halved after so many that found no better bound, and the ascent ends when it is short. */
    private static final int PATIENCE = 15;

    private static final double SHORTEST = 0.002;
    private static final int MOST_CORES = 100;

    /** The share of their size by which the sums here may be off. */
    private static final double ROUNDING = 1e-13;

    /** The reduced costs that go with {@link #bound}. */
    double[] reduced;

    double bound = Double.NEGATIVE_INFINITY;

    private final Family family;
    private final Scoreboard board;
    private final double[] u;
    private double stride = 1;
    private int idle;

    Multipliers(Family family, Scoreboard board) {
        this.family = family;
        this.board = board;
        reduced = family.costs;
        u = new double[family.holders.length];
        Arrays.fill(u, Double.POSITIVE_INFINITY);
        for (int set = 0; set < family.costs.length; set++) {
            if (set % 4096 == 0) board.checkpoint();
            double share = Math.max(0, family.costs[set]) / family.members[set].length;
            for (int element : family.members[set]) u[element] = Math.min(u[element], share);
        }
    }

    /** Raises the board's bound. The board must have a cover. */
    void ascend() {
        for (int cores = 0; cores < MOST_CORES; cores++) {
            double[] now = new double[family.costs.length];
            double value = price(family, now);
            if (value > bound) {
                bound = value;
                reduced = now;
                board.raiseBound(value);
            }
            if (stride < SHORTEST || board.isClosed()) return;
            climb(family.only(core(now, SETS_PER_ELEMENT)));
        }
    }

    /** Returns in rising order the best cover's sets, and for each element the few with the least reduced costs. */
    int[] core(double[] prices, int few) {
        BitSet chosen = new BitSet();
        for (int set : Objects.requireNonNull(board.solution())) chosen.set(set);
        int[] best = new int[few];
        for (int element = 0; element < u.length; element++) {
            if (element % 64 == 0) board.checkpoint();
            int size = 0;
            for (int set : family.holders[element]) {
                if (size == few && prices[set] >= prices[best[few - 1]]) continue;
                int at = size < few ? size++ : few - 1;
                for (; at > 0 && prices[best[at - 1]] > prices[set]; at--) best[at] = best[at - 1];
                best[at] = set;
            }
            for (int k = 0; k < size; k++) chosen.set(best[k]);
        }
        return chosen.stream().toArray();
    }

    private double price(Family sets, double[] prices) {
        double sum = 0;
        for (double multiplier : u) sum += multiplier;
        double size = sum;
        for (int set = 0; set < prices.length; set++) {
            if (set % 4096 == 0) board.checkpoint();
            double price = sets.costs[set];
            for (int element : sets.members[set]) price -= u[element];
            prices[set] = price;
            if (price >= 0) continue;
            sum += price;
            size += Math.abs(sets.costs[set]) - price;
        }
        return sum - ROUNDING * size;
    }

    /** Takes some steps, and ends at the best multipliers that it has met. */
    private void climb(Family core) {
        double[] prices = new double[core.costs.length];
        double[] slope = new double[u.length];
        double[] best = u.clone();
        double highest = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < STEPS_PER_CORE; step++) {
            double value = price(core, prices);
            if (value > highest) {
                if (step > 0) idle = 0;
                highest = value;
                System.arraycopy(u, 0, best, 0, u.length);
            } else if (++idle == PATIENCE) {
                idle = 0;
                stride /= 2;
            }
            Arrays.fill(slope, 1);
            for (int set = 0; set < prices.length; set++) {
                for (int k = 0; prices[set] < 0 && k < core.members[set].length; k++) slope[core.members[set][k]]--;
            }
            double norm = 0;
            for (int element = 0; element < u.length; element++) {
                if (u[element] > 0 || slope[element] > 0) norm += slope[element] * slope[element];
            }
            if (norm == 0 || value >= board.objective()) break;
            double length = stride * (board.objective() - value) / norm;
            for (int element = 0; element < u.length; element++) {
                u[element] = Math.max(0, u[element] + length * slope[element]);
            }
        }
        System.arraycopy(best, 0, u, 0, u.length);
    }
}
