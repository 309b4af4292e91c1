package dev.pivotry.knapsack;

/** A knapsack as the user gave it. */
public final class Goods {
    /** Covers the rounding of a sum of any number of terms that fits an array. */
    private static final double ROUNDING = 1e-6;

    final double capacity;
    final double[] weights;
    final double[] values;

    /** {@link Long#MAX_VALUE} for no limit. */
    final long[] copies;

    private int added;

    /** Makes room for a number of items, all of which must then be added. */
    public Goods(double capacity, int count) {
        this.capacity = capacity;
        weights = new double[count];
        values = new double[count];
        copies = new long[count];
    }

    /** Adds the next item. */
    public void add(double weight, double value, long most) {
        weights[added] = weight;
        values[added] = value;
        copies[added++] = most;
    }

    boolean isUnbounded() {
        for (int item = 0; item < added; item++) {
            if (weights[item] == 0 && values[item] > 0 && copies[item] == Long.MAX_VALUE) return true;
        }
        return false;
    }

    /** Returns a bound that takes no sorting: the value of as much of every item as fits alone. */
    double plainBound() {
        double sum = 0;
        for (int item = 0; item < added; item++) {
            if (values[item] <= 0 || weights[item] > capacity) continue;
            sum += values[item]
                    * (weights[item] == 0 ? copies[item] : Math.min(copies[item], capacity / weights[item]));
        }
        return sum * (1 + ROUNDING);
    }
}
