package dev.pivotry.mip.base;

/** Finds a unit of which some numbers are all whole multiples. */
public final class Multiples {
    /** Whole numbers up to this size are exact in a double, and in sums of a few. */
    private static final double EXACT = 1e15;

    private Multiples() {}

    /**
     * Returns the largest such unit, or 0 if there is none.
     *
     * @param most the largest multiple allowed, unless the numbers are whole as they stand
     * @param error how far off a multiple may be, as a share of it
     */
    public static double unit(double[] values, double most, double error) {
        double largest = 0;
        boolean whole = true;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
            whole &= value == Math.rint(value);
        }
        if (whole && largest < EXACT) return divisor(values);
        double parts = 1;
        for (double value : values) {
            parts *= denominator(Math.abs(value) / largest * parts, most / parts, error);
            if (parts == 0) return 0;
        }
        return largest / parts;
    }

    private static double divisor(double[] values) {
        long divisor = 0;
        for (int k = 0; k < values.length && divisor != 1; k++) {
            for (long other = (long) Math.abs(values[k]); other != 0; ) {
                long rest = divisor % other;
                divisor = other;
                other = rest;
            }
        }
        return (double) divisor;
    }

    /** Returns the least denominator of a number's continued fraction that makes it whole, or 0 beyond a limit. */
    private static double denominator(double number, double most, double error) {
        double before = 0;
        double now = 1;
        double rest = number - Math.floor(number);
        while (now <= most) {
            double multiple = now * number;
            if (Math.abs(multiple - Math.rint(multiple)) <= error * multiple) return now;
            double term = Math.floor(1 / rest);
            rest = 1 / rest - term;
            double next = term * now + before;
            before = now;
            now = next;
        }
        return 0;
    }
}
