package dev.pivotry.lp;

/** The constraint {@code lower <= a'x <= upper}, with open arrays that nobody changes. No column comes twice. */
public record Row(int[] index, double[] value, double lower, double upper) {
    /** Returns the number of entries. */
    public int length() {
        return index.length;
    }

    /** Returns whether the two sides are equal. */
    public boolean isEquation() {
        return lower == upper;
    }

    /** Returns a'x. */
    public double activity(double[] x) {
        double sum = 0;
        for (int k = 0; k < index.length; k++) sum += value[k] * x[index[k]];
        return sum;
    }

    /** Returns how far an activity lies outside the sides; inside them, minus its distance from the nearer. */
    public double excess(double activity) {
        double below = lower - activity;
        double above = activity - upper;
        return below > above ? below : above;
    }

    /** Returns the Euclidean length of a. */
    public double norm() {
        double sum = 0;
        for (double entry : value) sum += entry * entry;
        return Math.sqrt(sum);
    }
}
