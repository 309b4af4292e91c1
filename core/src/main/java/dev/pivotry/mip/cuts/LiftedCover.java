package dev.pivotry.mip.cuts;

import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Knapsack;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Cover inequalities of a knapsack, lifted exactly, one item after another (Gu, Nemhauser and Savelsbergh). The cover's
 * fractional items give the first inequality. The other items in use are lifted up, the cover's items at 1 are lifted
 * down, and the unused ones up. A table of the least weight that reaches each left-hand side answers every step.
 */
final class LiftedCover {
    /** A cut that needs a longer table is given up. */
    private static final int LONGEST_TABLE = 2000;

    private final double[] weights;
    private final double[] truth;
    private final int[] entry;
    private final boolean[] covers;
    private final Run run;
    private double capacity;
    private double[] lightest = new double[16];
    private int top;
    private int side;

    private LiftedCover(Knapsack knapsack, double[] truth, Run run) {
        this.truth = truth;
        this.run = run;
        weights = knapsack.weights();
        capacity = knapsack.capacity();
        entry = new int[weights.length];
        covers = new boolean[weights.length];
    }

    static void separate(Sheet sheet, CutDraft draft, long workLimit) {
        Run run = sheet.work.run;
        for (Knapsack knapsack : sheet.implications.knapsacks) {
            int[] literals = knapsack.literals();
            double[] weights = knapsack.weights();
            // Where all weigh the same, the row is its own best cover.
            if (weights[0] == weights[weights.length - 1] && knapsack.capacity() % weights[0] < Tolerance.WHOLE) {
                continue;
            }
            if (run.work() > workLimit) return;
            run.checkpoint();
            run.spend(8L * literals.length);
            double[] truth = new double[literals.length];
            Arrays.setAll(truth, k -> Slots.truth(literals[k], sheet.x));
            if (Arrays.stream(truth).allMatch(t -> t < Tolerance.WHOLE || t > 1 - Tolerance.WHOLE)) continue;
            for (IntToDoubleFunction key :
                    List.<IntToDoubleFunction>of(k -> -truth[k], k -> (1 - truth[k]) / weights[k])) {
                LiftedCover cover = new LiftedCover(knapsack, truth, run);
                if (!cover.build(key)) continue;
                draft.begin(cover.side);
                for (int k = 0; k < literals.length; k++) draft.addLiteral(literals[k], cover.entry[k]);
                if (draft.submit(Feature.LIFTED_COVER)) break;
            }
        }
    }

    /** Returns whether the cover that takes the items in this order gives a violated cut. */
    private boolean build(IntToDoubleFunction key) {
        IntList used = new IntList();
        for (int k = 0; k < truth.length; k++) {
            if (truth[k] > Tolerance.WHOLE) used.add(k);
        }
        int[] order = Order.rising(used, key);
        if (!chooseCover(order)) return false;
        IntList held = new IntList();
        for (int k : order) {
            if (covers[k] && truth[k] > 1 - Tolerance.WHOLE) {
                held.add(k);
            } else if (covers[k]) {
                enter(k, 1, LONGEST_TABLE);
            }
        }
        if (top == 0) return false;
        for (int at = 0; at < held.size(); at++) capacity -= weights[held.get(at)];
        side = reach(capacity);
        if (side < 0) return false;
        for (int k : order) {
            if (!covers[k]) liftUp(k, LONGEST_TABLE);
        }
        for (int at = 0; at < held.size(); at++) {
            capacity += weights[held.get(at)];
            int gain = reach(capacity) - side;
            side += gain;
            enter(held.get(at), gain, LONGEST_TABLE);
        }
        double violation = -side;
        for (int k : order) violation += entry[k] * truth[k];
        if (top >= LONGEST_TABLE || violation < CutDraft.LEAST_DEPTH) return false;
        top = Math.min(top, side);
        for (int k = 0; k < truth.length; k++) {
            if (truth[k] <= Tolerance.WHOLE) liftUp(k, side);
        }
        return true;
    }

    /** Takes items until they overflow, and then drops those that the overflow does not need, the last first. */
    private boolean chooseCover(int[] order) {
        double excess = -capacity;
        int taken = 0;
        for (; taken < order.length && excess <= 0; taken++) excess += weights[order[taken]];
        if (excess <= 0) return false;
        for (int at = taken - 1; at >= 0; at--) {
            covers[order[at]] = weights[order[at]] >= excess;
            if (!covers[order[at]]) excess -= weights[order[at]];
        }
        return true;
    }

    private void liftUp(int k, int longest) {
        enter(k, side - Math.max(0, reach(capacity - weights[k])), longest);
    }

    /** Returns the largest left-hand side within a weight, or -1 if that is negative. */
    private int reach(double weight) {
        int low = -1;
        for (int high = top; low < high; ) {
            int middle = (low + high + 1) >> 1;
            if (lightest[middle] <= weight) low = middle;
            else high = middle - 1;
        }
        return low;
    }

    private void enter(int k, int coefficient, int longest) {
        entry[k] = coefficient;
        if (coefficient == 0) return;
        int last = Math.min(longest, top + coefficient);
        if (last >= lightest.length) lightest = Arrays.copyOf(lightest, 2 * last);
        for (int level = last; level > 0; level--) {
            double with = lightest[Math.max(0, level - coefficient)] + weights[k];
            if (level > top || with < lightest[level]) lightest[level] = with;
        }
        top = last;
        run.spend(2L * last);
    }
}
