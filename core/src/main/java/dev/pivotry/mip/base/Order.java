package dev.pivotry.mip.base;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Ranks items for heuristic choices. Keys count to seven digits, and ties keep their order. */
public final class Order {
    private Order() {}

    /** Returns the numbers below a count, by rising key. */
    public static int[] rising(int count, IntToDoubleFunction key) {
        long[] packed = new long[count];
        for (int k = 0; k < count; k++) {
            int bits = Float.floatToIntBits((float) key.applyAsDouble(k) + 0f);
            packed[k] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | k;
        }
        Arrays.sort(packed);
        int[] order = new int[count];
        for (int k = 0; k < count; k++) order[k] = (int) packed[k];
        return order;
    }

    /** Returns a list's items by rising key. */
    public static int[] rising(IntList items, IntToDoubleFunction key) {
        int[] order = rising(items.size(), k -> key.applyAsDouble(items.get(k)));
        for (int k = 0; k < order.length; k++) order[k] = items.get(order[k]);
        return order;
    }
}
