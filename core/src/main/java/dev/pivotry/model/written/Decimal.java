package dev.pivotry.model.written;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** A decimal number, kept in the form that costs a reader least and worked out only on demand. */
public final class Decimal {
    /** Every decimal with this many digits is the shortest one of its double, unless that is subnormal. */
    public static final int SAFE_DIGITS = 15;

    /** The scale that says that {@link #digits} holds the bits of a double. */
    private static final int OF_DOUBLE = Integer.MAX_VALUE;

    /** The number is digits * text / 10^scale, where a missing text counts as 1. */
    final long digits;

    final int scale;
    final @Nullable String text;

    Decimal(long digits, int scale, @Nullable String text) {
        this.digits = digits;
        this.scale = scale;
        this.text = text;
    }

    /** Returns digits / 10^scale. */
    public static Decimal of(long digits, int scale) {
        return new Decimal(digits, scale, null);
    }

    /** Returns digits / 10^scale, for any number of digits that are not all zeros. */
    public static Decimal of(String digits, int scale) {
        return new Decimal(1, scale, digits);
    }

    /** Returns the number as it was written, or if there is none the shortest decimal of its finite double. */
    public static Decimal of(double value, @Nullable Decimal written) {
        return written != null ? written : new Decimal(Double.doubleToRawLongBits(value), OF_DOUBLE, null);
    }

    /** Returns this number, negated if the sign is negative. */
    public Decimal times(double sign) {
        if (sign >= 0) return this;
        return new Decimal(scale == OF_DOUBLE ? digits ^ Long.MIN_VALUE : -digits, scale, text);
    }

    /** Returns -1, 0 or 1. */
    public int signum() {
        return scale == OF_DOUBLE ? (int) Math.signum(Double.longBitsToDouble(digits)) : Long.signum(digits);
    }

    /** Returns the number of decimal places that were written; 0 for a double. */
    public int places() {
        return scale == OF_DOUBLE ? 0 : scale;
    }

    /** Returns the number. */
    public BigDecimal value() {
        if (scale == OF_DOUBLE) return shortest(Double.longBitsToDouble(digits));
        BigDecimal value = BigDecimal.valueOf(digits, scale);
        return text == null ? value : value.multiply(new BigDecimal(text));
    }

    /** Returns the decimal with the fewest digits that reads as this finite double; of several, the nearest. */
    public static BigDecimal shortest(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) return BigDecimal.valueOf((long) value);
        boolean normal = Math.abs(value) >= Double.MIN_NORMAL;
        BigDecimal printed = BigDecimal.valueOf(value);
        if (normal && printed.precision() <= SAFE_DIGITS) return printed;
        BigDecimal exact = new BigDecimal(value);
        for (int count = normal ? SAFE_DIGITS : 1; ; count++) {
            BigDecimal nearest = exact.round(new MathContext(count, RoundingMode.HALF_EVEN));
            if (Double.parseDouble(nearest.toString()) == value) return nearest;
            // Above a power of two the doubles lie twice as far apart as below it.
            BigDecimal outer = exact.round(new MathContext(count, RoundingMode.UP));
            if (Double.parseDouble(outer.toString()) == value) return outer;
        }
    }
}
