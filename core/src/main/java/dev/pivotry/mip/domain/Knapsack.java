package dev.pivotry.mip.domain;

import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.base.Tolerance;
import java.util.ArrayList;
import java.util.List;

/**
 * What a half row says of its binary columns when all others are as small as the root allows: the weights of the true
 * literals sum to at most the capacity, which includes the tolerance. The heaviest come first, to seven digits.
 */
public record Knapsack(int[] literals, double[] weights, double capacity) {
    /** Returns the knapsacks of a model that have at least two literals, not all of which fit. */
    public static List<Knapsack> all(Domain domain) {
        HalfRows rows = domain.rows;
        List<Knapsack> found = new ArrayList<>();
        IntList binaries = new IntList();
        for (int half = 0; half < rows.count; half++) {
            double capacity = rows.limit[half];
            double size = Math.abs(capacity);
            double total = 0;
            binaries.truncate(0);
            for (int e = rows.start[half]; e < rows.start[half + 1]; e++) {
                double term = rows.weight[e] * domain.rootBound(rows.slot[e]);
                capacity -= term;
                size += Math.abs(term);
                if (!domain.isBinary(rows.slot[e] >> 1)) continue;
                binaries.add(e);
                total += rows.weight[e];
            }
            capacity += Tolerance.forRow(size);
            if (binaries.size() < 2 || !(total > capacity) || capacity < 0) continue;
            int[] literals = Order.rising(binaries, e -> -rows.weight[e]);
            double[] weights = new double[literals.length];
            for (int k = 0; k < literals.length; k++) {
                weights[k] = rows.weight[literals[k]];
                literals[k] = rows.slot[literals[k]];
            }
            found.add(new Knapsack(literals, weights, capacity));
        }
        return found;
    }
}
