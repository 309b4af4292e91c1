package dev.pivotry.io.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.pivotry.model.written.Decimal;
import org.jspecify.annotations.Nullable;

/** Finds the few numbers in a file that are not the shortest decimal of their double. */
public final class WrittenText {
    /** The length of 1e-400; no shorter number underflows to zero. */
    private static final int SHORTEST_UNDERFLOW = 6;

    private static final int LONG_DIGITS = 18;

    /** An exponent is cut to this, which is still far more than exact arithmetic accepts. */
    private static final int LARGEST_EXPONENT = 1_000_000_000;

    /** The largest power of five in a long is 5^27. */
    private static final int LARGEST_SCALE = 27;

    /** In units of the last digit: room for the rounding in {@link #isShortest}, which may err only towards no. */
    private static final double MARGIN = 1e-6;

    private WrittenText() {}

    /** Returns the number on a part of the line, which was read as this double, or null if the double tells it. */
    public static @Nullable Decimal beyond(double value, TextInput in, int from, int to) {
        int length = to - from;
        if (length < SHORTEST_UNDERFLOW) return null;
        if (length <= Decimal.SAFE_DIGITS && Math.abs(value) >= Double.MIN_NORMAL) return null;
        return Double.isInfinite(value) ? null : scan(Math.abs(value), in.bytes(), from, to);
    }

    private static @Nullable Decimal scan(double size, byte[] bytes, int from, int to) {
        int first = -1;
        int last = -1;
        int point = -1;
        int end = from;
        for (; end < to && bytes[end] <= '9'; end++) {
            if (bytes[end] == '.') point = end;
            if (bytes[end] <= '0') continue;
            if (first < 0) first = end;
            last = end;
        }
        if (first < 0) return null;
        if (point < 0) point = end;
        int count = last - first + (first < point && point < last ? 0 : 1);
        if (count <= Decimal.SAFE_DIGITS && size >= Double.MIN_NORMAL) return null;
        int scale = (last > point ? last - point : last + 1 - point) - exponent(bytes, end, to);
        int sign = bytes[from] == '-' ? -1 : 1;
        if (count > LONG_DIGITS) {
            String text = new String(bytes, first, last + 1 - first, US_ASCII);
            return Decimal.of(text.replace(".", ""), scale).times(sign);
        }
        long digits = 0;
        for (int at = first; at <= last; at++) {
            if (at != point) digits = 10 * digits + (bytes[at] - '0');
        }
        return isShortest(size, digits, scale) ? null : Decimal.of(sign * digits, scale);
    }

    private static int exponent(byte[] bytes, int from, int to) {
        long exponent = 0;
        boolean negative = false;
        for (int at = from + 1; at < to; at++) {
            negative |= bytes[at] == '-';
            if (NumberText.isDigit(bytes[at])) exponent = Math.min(LARGEST_EXPONENT, 10 * exponent + bytes[at] - '0');
        }
        return (int) (negative ? -exponent : exponent);
    }

    /**
     * Returns whether digits / 10^scale is sure to be the shortest decimal of a double: it is the nearest of its
     * length, and its two shorter neighbours lie over half an ulp from the double.
     */
    private static boolean isShortest(double size, long digits, int scale) {
        int power = Math.getExponent(size) - 52;
        int shift = -power - scale;
        if (scale < 0 || scale > LARGEST_SCALE || shift < 1 || shift >= Long.SIZE - 1) return false;
        long fives = 1;
        for (int k = 0; k < scale; k++) fives *= 5;
        // size * 10^scale = mantissa * 5^scale / 2^shift
        long mantissa = Double.doubleToRawLongBits(size) & (1L << 52) - 1 | 1L << 52;
        long low = mantissa * fives;
        long whole = Math.multiplyHigh(mantissa, fives) << (Long.SIZE - shift) | low >>> shift;
        double unit = 1.0 / (1L << shift);
        double excess = (double) (whole - digits) + (double) (low & (1L << shift) - 1) * unit;
        double halfUlp = (double) fives * unit / 2 + MARGIN;
        double aboveShorter = (double) (digits % 10) + excess;
        return Math.abs(excess) < 0.5 - MARGIN && aboveShorter > halfUlp && 10 - aboveShorter > halfUlp;
    }
}
