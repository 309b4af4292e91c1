package dev.pivotry.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Decimal numbers to and from text, with no loss and no locale. */
public final class NumberText {
    /** Whole numbers with this many digits or fewer are exact in a double. */
    private static final int EXACT_DIGITS = 15;

    private NumberText() {}

    /** Reads a part of the line as a number, also with a Fortran exponent or as an infinity; NaN if it is none. */
    public static double parse(TextInput in, int from, int to) {
        byte[] bytes = in.bytes();
        boolean negative = from < to && bytes[from] == '-';
        int first = negative || (from < to && bytes[from] == '+') ? from + 1 : from;
        long whole = 0;
        int at = first;
        while (at < to && isDigit(bytes[at])) whole = 10 * whole + (bytes[at++] - '0');
        if (at > first && at - first <= EXACT_DIGITS && (at == to || (at + 1 == to && bytes[at] == '.'))) {
            return negative ? -whole : whole;
        }
        if (first == to) return Double.NaN;
        // Java's own forms, such as 1f and 0x1p3, are no numbers here.
        if ((isDigit(bytes[to - 1]) || bytes[to - 1] == '.') && (at == to || (bytes[at] | 0x20) != 'x')) {
            try {
                return JavaDoubleParser.parseDouble(bytes, from, to - from);
            } catch (NumberFormatException e) {
                return fortran(in.text(from, to));
            }
        }
        if (!isInfinity(in, first, to)) return Double.NaN;
        return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    private static double fortran(String text) {
        try {
            return JavaDoubleParser.parseDouble(withPlainExponent(text));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Turns Fortran's 1D3 into 1e3. */
    public static String withPlainExponent(String text) {
        return text.replace('D', 'e').replace('d', 'e');
    }

    /** Returns whether a part of the line is a word for infinity. */
    public static boolean isInfinity(TextInput in, int from, int to) {
        return in.is(from, to, "inf") || in.is(from, to, "infinity");
    }

    /** Returns whether a byte is a decimal digit. */
    public static boolean isDigit(int b) {
        return b >= '0' && b <= '9';
    }

    /** Writes a number so that it reads back to the same value; whole numbers have no point. */
    public static String format(double value) {
        if (!Double.isFinite(value)) return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
        if (value == Math.rint(value) && Math.abs(value) < 1e15) return Long.toString((long) value);
        String text = Double.toString(value);
        if (text.indexOf('E') < 0) return text;
        if (Math.abs(value) > 1e-5 && Math.abs(value) < 1e15) {
            return new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        return text.replace(".0E", "E").toLowerCase(Locale.ROOT);
    }

    /** Writes a finite number in as few characters as read back to the same value. Slow. */
    public static String shortest(double value) {
        BigDecimal exact = new BigDecimal(value);
        BigDecimal rounded = exact.round(new MathContext(1));
        for (int digits = 2; Double.parseDouble(rounded.toString()) != value; digits++) {
            rounded = exact.round(new MathContext(digits));
        }
        rounded = rounded.stripTrailingZeros();
        String plain = rounded.toPlainString().replaceFirst("^(-?)0\\.", "$1.");
        String scaled = rounded.unscaledValue() + "e" + -rounded.scale();
        return plain.length() <= scaled.length() ? plain : scaled;
    }
}
