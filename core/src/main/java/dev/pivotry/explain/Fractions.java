package dev.pivotry.explain;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;

/** Compares and prints fractions, whose sign may sit in the numerator or the denominator. */
final class Fractions {
    private static final int DECIMAL_PLACES = 3;

    private Fractions() {}

    static boolean isZero(BigFraction value) {
        return value.signum() == 0;
    }

    static int compare(BigFraction left, BigFraction right) {
        return left.subtract(right).signum();
    }

    static boolean isWhole(BigFraction value) {
        return value.getDenominator().abs().equals(BigInteger.ONE);
    }

    static BigFraction floor(BigFraction value) {
        BigInteger denominator = value.getDenominator().abs();
        BigInteger numerator = value.getNumerator().abs().multiply(BigInteger.valueOf(value.signum()));
        return BigFraction.of(numerator.subtract(numerator.mod(denominator)).divide(denominator));
    }

    /** Returns the largest fraction of which all the values are whole multiples, or zero if they are all zero. */
    static BigFraction commonMeasure(List<BigFraction> values) {
        BigInteger numerator = BigInteger.ZERO;
        BigInteger denominator = BigInteger.ONE;
        for (BigFraction value : values) {
            BigInteger own = value.getDenominator().abs();
            numerator = numerator.gcd(value.getNumerator());
            denominator = denominator.multiply(own).divide(denominator.gcd(own));
        }
        return BigFraction.of(numerator, denominator);
    }

    static BigFraction[] zeros(int count) {
        BigFraction[] zeros = new BigFraction[count];
        Arrays.fill(zeros, BigFraction.ZERO);
        return zeros;
    }

    /** Returns -3 or 5/2. */
    static String show(BigFraction value) {
        BigInteger denominator = value.getDenominator().abs();
        return (value.signum() < 0 ? "-" : "")
                + value.getNumerator().abs()
                + (denominator.equals(BigInteger.ONE) ? "" : "/" + denominator);
    }

    /** Returns 22, or 65/3 (21.667). */
    static String withDecimal(BigFraction value) {
        if (isWhole(value)) return show(value);
        BigDecimal decimal = value.bigDecimalValue(DECIMAL_PLACES, RoundingMode.HALF_EVEN);
        return show(value) + " (" + decimal.stripTrailingZeros().toPlainString() + ")";
    }

    /** Returns (1, 2/3). */
    static String point(Map<String, BigFraction> values) {
        return values.values().stream().map(Fractions::show).collect(Collectors.joining(", ", "(", ")"));
    }

    /** Returns 3 or (5/2). */
    static String operand(BigFraction value) {
        String text = show(value);
        return text.contains("/") ? "(" + text + ")" : text;
    }

    /** Returns a sum such as 3 x - 1/2 y; a term with an empty name is a constant. */
    static String sum(int count, IntFunction<BigFraction> coefficients, IntFunction<String> names) {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < count; k++) {
            BigFraction coefficient = coefficients.apply(k);
            if (isZero(coefficient)) continue;
            if (text.isEmpty()) text.append(coefficient.signum() < 0 ? "-" : "");
            else text.append(coefficient.signum() < 0 ? " - " : " + ");
            String size = show(coefficient.abs());
            String name = names.apply(k);
            text.append(name.isEmpty() ? size : size.equals("1") ? name : size + " " + name);
        }
        return text.isEmpty() ? "0" : text.toString();
    }

    static String sum(Map<String, BigFraction> terms) {
        List<String> names = List.copyOf(terms.keySet());
        return sum(names.size(), List.copyOf(terms.values())::get, names::get);
    }

    /** Returns an unmodifiable map that keeps the order. */
    static Map<String, BigFraction> named(int count, IntFunction<String> names, IntFunction<BigFraction> values) {
        Map<String, BigFraction> map = new LinkedHashMap<>();
        for (int k = 0; k < count; k++) map.put(names.apply(k), values.apply(k));
        return Collections.unmodifiableMap(map);
    }

    /** Returns x = 1, y = 2/3. */
    static String assignments(Map<String, BigFraction> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + show(entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Divides a row by its entry in a column, and subtracts multiples of it so that the others are zero there. */
    static void eliminate(BigFraction[][] rows, int pivotRow, int col, Transcript transcript) {
        BigFraction[] source = rows[pivotRow];
        BigFraction pivot = source[col];
        for (int k = 0; k < source.length; k++) source[k] = source[k].divide(pivot);
        for (int row = 0; row < rows.length; row++) {
            BigFraction factor = rows[row][col];
            if (row != pivotRow && !isZero(factor)) {
                for (int k = 0; k < source.length; k++) {
                    if (!isZero(source[k])) rows[row][k] = rows[row][k].subtract(factor.multiply(source[k]));
                }
            }
            transcript.requireReadable(rows[row]);
        }
    }
}
