package dev.pivotry.mip.heuristics;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Domain;
import dev.pivotry.mip.state.Workspace;
import dev.pivotry.model.SparseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Feasibility jump (Luteberget and Sartor), which needs no relaxation. One column at a time jumps to the value that
 * makes the weighted sum of the rows' violations least. Where no jump helps, the violated rows grow heavier.
 */
final class Jump {
    /** The columns that one step looks at. */
    private static final int SAMPLE = 20;

    /** One step in so many takes its best jump even if that does harm. */
    private static final int STEPS_PER_KICK = 200;

    private final Workspace work;
    private final Mip mip;
    private final SparseMatrix matrix;
    private final SplittableRandom random;
    private final double[] x;
    private final double[] activity;
    private final double[] unit;
    private final double[] weight;
    private final IntList violated = new IntList();

    /** Each row's place among the violated ones, or -1. */
    private final int[] place;

    private final double[] breaks;
    private final double[] rises;

    private Jump(Workspace work, double[] start, SplittableRandom random) {
        this.work = work;
        this.random = random;
        mip = work.mip;
        matrix = mip.matrix();
        x = new double[mip.columns];
        Arrays.setAll(x, col -> work.domain.clamp(col, start[col]));
        activity = mip.activities(x);
        unit = Arrays.stream(mip.rows)
                .mapToDouble(row -> Math.sqrt(row.length()) / row.norm())
                .toArray();
        weight = unit.clone();
        place = new int[activity.length];
        Arrays.fill(place, -1);
        for (int row = 0; row < place.length; row++) review(row);
        breaks = new double[2 * place.length];
        rises = new double[breaks.length];
    }

    /** Starts from a rounded point. Returns whether it found a better solution. */
    static boolean run(Workspace work, double[] start, SplittableRandom random, long workLimit) {
        Jump jump = new Jump(work, start, random);
        while (!jump.violated.isEmpty()) {
            if (work.run.work() > workLimit) return false;
            work.run.checkpoint();
            jump.step();
        }
        Shifting.improve(work, jump.x);
        return work.offerIntegers(jump.x, Feature.JUMP.label());
    }

    private void step() {
        int best = -1;
        double bestValue = 0;
        double bestGain = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < SAMPLE; k++) {
            Row row = mip.rows[violated.get(random.nextInt(violated.size()))];
            if (row.length() == 0) continue;
            int col = row.index()[random.nextInt(row.length())];
            double value = jumpValue(col);
            if (value == x[col]) continue;
            double gain = gain(col, value - x[col]);
            boolean cheaper =
                    gain == bestGain && mip.cost[col] * (value - x[col]) < mip.cost[best] * (bestValue - x[best]);
            if (!(gain > bestGain) && !cheaper) continue;
            best = col;
            bestValue = value;
            bestGain = gain;
        }
        work.run.spend(20L * SAMPLE);
        if (best >= 0 && (bestGain > Tolerance.TIE || random.nextInt(STEPS_PER_KICK) == 0)) {
            move(best, bestValue);
            return;
        }
        for (int k = 0; k < violated.size(); k++) weight[violated.get(k)] += unit[violated.get(k)];
        work.run.spend(violated.size());
    }

    /** Walks the breakpoints of the weighted violation, which is convex in one column, until it stops falling. */
    private double jumpValue(int col) {
        Domain domain = work.domain;
        if (domain.isBinary(col)) return 1 - x[col];
        int count = 0;
        double slope = 0;
        for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
            int at = matrix.rowIndex(e);
            double entry = matrix.value(e);
            for (int side = 0; side < 2; side++) {
                double limit = side == 0 ? mip.rows[at].lower() : mip.rows[at].upper();
                if (Double.isInfinite(limit)) continue;
                boolean fromBelow = (side == 0) == (entry > 0);
                double value = x[col] + (limit - activity[at]) / entry;
                if (mip.integer[col]) {
                    value = fromBelow ? Math.ceil(value - Tolerance.TIE) : Math.floor(value + Tolerance.TIE);
                }
                breaks[count] = value;
                rises[count] = weight[at] * Math.abs(entry);
                slope -= fromBelow ? rises[count] : 0;
                count++;
            }
        }
        work.run.spend(20L * count);
        for (int k : Order.rising(count, at -> breaks[at])) {
            slope += rises[k];
            if (slope >= -Tolerance.TIE) return domain.clamp(col, breaks[k]);
        }
        return x[col];
    }

    private double gain(int col, double step) {
        double gain = 0;
        for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
            int at = matrix.rowIndex(e);
            double before = mip.rows[at].excess(activity[at]);
            double after = mip.rows[at].excess(activity[at] + step * matrix.value(e));
            gain += weight[at] * ((before > 0 ? before : 0) - (after > 0 ? after : 0));
        }
        work.run.spend(5L * (matrix.start(col + 1) - matrix.start(col)));
        return gain;
    }

    private void move(int col, double value) {
        for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
            activity[matrix.rowIndex(e)] += (value - x[col]) * matrix.value(e);
            review(matrix.rowIndex(e));
        }
        x[col] = value;
    }

    private void review(int row) {
        boolean bad = mip.rows[row].excess(activity[row]) > Tolerance.FEASIBLE;
        if (bad == place[row] >= 0) return;
        if (bad) {
            place[row] = violated.size();
            violated.add(row);
            return;
        }
        int last = violated.get(violated.size() - 1);
        violated.set(place[row], last);
        place[last] = place[row];
        place[row] = -1;
        violated.truncate(violated.size() - 1);
    }
}
