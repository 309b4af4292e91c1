package dev.pivotry.knapsack;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Doubles as the decimals that they print as, which is what a user wrote. */
public final class Decimals {
    /** Whole numbers up to here are all doubles, and print in full. */
    static final double EXACT = 0x1p53;

    /** Decimals of up to 15 digits are all different doubles. */
    private static final double FIFTEEN_DIGITS = 1e15;

    private static final int QUICK_PLACES = 15;

    private Decimals() {}

    /** Returns the decimal that a finite number stands for. */
    public static BigDecimal of(double value) {
        if (isWhole(value)) return BigDecimal.valueOf((long) value);
        double power = 10;
        for (int places = 1; places <= QUICK_PLACES && Math.abs(value) * power < FIFTEEN_DIGITS; places++) {
            double digits = Math.rint(value * power);
            if (digits / power == value) return BigDecimal.valueOf((long) digits, places);
            power *= 10;
        }
        return BigDecimal.valueOf(value).stripTrailingZeros();
    }

    static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) <= EXACT;
    }

    /** Returns how many of some copies of a weight fit into a capacity. */
    public static long fitting(double capacity, double weight, long copies) {
        if (weight > capacity) return 0;
        if (copies <= 1 || weight == 0) return copies;
        BigDecimal room = of(capacity).divide(of(weight), 0, RoundingMode.FLOOR);
        return room.min(BigDecimal.valueOf(copies)).longValue();
    }
}
