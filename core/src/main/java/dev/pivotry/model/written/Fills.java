package dev.pivotry.model.written;

/** Arrays of one value, filled by doubling copies, which are fast even before the JIT has run. */
public final class Fills {
    private Fills() {}

    /** Returns a new array that holds one value throughout. */
    public static double[] of(int count, double value) {
        double[] array = new double[count];
        if (count > 0) array[0] = value;
        spread(array, count);
        return array;
    }

    /** Copies the first entry of an array of this length to all the others. */
    public static void spread(Object array, int length) {
        for (long done = 1; done < length; done *= 2) {
            System.arraycopy(array, 0, array, (int) done, (int) Math.min(done, length - done));
        }
    }
}
