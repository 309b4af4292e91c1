package dev.pivotry.mip.cuts;

import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.base.Tolerance;
import java.util.Arrays;

/**
 * Lifted flow covers, in the form that Marchand and Wolsey give them. Once each flow is measured from its capacity
 * times its switch, a node's row is a knapsack {@code sum of a z <= b + s} in the switches. Take a cover C whose
 * weights exceed b by e. Then {@code sum over C of min(a, e) (1 - z) >= e - s}, and the switches outside C are lifted
 * all at once, by a superadditive function. An integer term that is no switch counts as a flow.
 */
final class FlowCover {
    /** The least excess, and the least violation, as a share of the largest weight and of the excess. */
    private static final double LEAST_SHARE = 1e-4;

    private final MixedRow row;
    private final IntList switches = new IntList();
    private final IntList cover = new IntList();
    private double excess;

    /** The running sums of the cover's weights above the excess, the heaviest first. */
    private double[] sums = {};

    private FlowCover(MixedRow row) {
        this.row = row;
    }

    /** Replaces every flow by its switch, or just those for which that makes the cut deeper. */
    static boolean separate(MixedRow row, boolean all) {
        FlowCover flow = new FlowCover(row);
        row.spend(10L * row.count);
        if (!flow.findCover()) return false;
        flow.switchFlows(all ? 0 : flow.excess);
        return flow.lift();
    }

    /** Returns a switch's value, turned so that its weight is positive. */
    private double truth(int k) {
        return row.weight[k] > 0 ? row.value[k] : 1 - row.value[k];
    }

    private double size(int k) {
        return Math.abs(row.weight[k]);
    }

    private boolean findCover() {
        excess = -row.limit;
        double largest = 0;
        IntList open = new IntList();
        for (int k = 0; k < row.count; k++) {
            if (row.range[k] != 1) continue;
            switches.add(k);
            if (row.weight[k] < 0) excess += row.weight[k];
            if (truth(k) > Tolerance.WHOLE) open.add(k);
        }
        for (int k :
                Order.rising(open, k -> truth(k) > 1 - Tolerance.WHOLE ? -Double.MAX_VALUE : -truth(k) * size(k))) {
            if (excess > LEAST_SHARE * largest + Tolerance.FEASIBLE) break;
            cover.add(k);
            excess += size(k);
            largest = Math.max(largest, size(k));
        }
        return excess > LEAST_SHARE * largest + Tolerance.FEASIBLE;
    }

    /** A flow that becomes a switch adds its capacity to both sides: it joins the cover, and the excess stays. */
    private void switchFlows(double price) {
        int first = row.count;
        row.switchFlows(price);
        for (int k = first; k < row.count; k++) {
            switches.add(k);
            cover.add(k);
        }
    }

    private void sumHeavyWeights() {
        sums = new double[cover.size()];
        int heavy = 0;
        for (int at = 0; at < sums.length; at++) {
            if (size(cover.get(at)) > excess) sums[heavy++] = -size(cover.get(at));
        }
        sums = Arrays.copyOf(sums, heavy);
        Arrays.sort(sums);
        for (int at = 0; at < heavy; at++) sums[at] = (at == 0 ? 0 : sums[at - 1]) - sums[at];
    }

    private boolean lift() {
        sumHeavyWeights();
        if (sums.length == 0) return false;
        for (int k = 0; k < row.count; k++) {
            row.cut[k] = row.range[k] == 1 ? lifted(size(k)) : Math.min(0, row.weight[k]);
        }
        double side = -excess;
        for (int at = 0; at < cover.size(); at++) {
            row.cut[cover.get(at)] = Math.min(size(cover.get(at)), excess);
            side += row.cut[cover.get(at)];
        }
        for (int at = 0; at < switches.size(); at++) {
            int k = switches.get(at);
            if (row.weight[k] > 0) continue;
            side -= row.cut[k];
            row.cut[k] = -row.cut[k];
        }
        double violation = -side - row.continuous;
        for (int k = 0; k < row.count; k++) violation += row.cut[k] * row.value[k];
        return violation > LEAST_SHARE * excess && row.submit(side, 1, Feature.FLOW_COVER);
    }

    /** Climbs by the excess just before each running sum, is level between, and climbs on for ever after the last. */
    private double lifted(double weight) {
        int step = 0;
        while (step < sums.length - 1 && weight > sums[step]) step++;
        return step * excess + Math.max(0, weight - (sums[step] - excess));
    }
}
