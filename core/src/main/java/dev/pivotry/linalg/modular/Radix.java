package dev.pivotry.linalg.modular;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Whole numbers to and from their digits in base p, by halves, so that most of the work is in long products. */
final class Radix {
    private final Field field;

    /** p, p^2, p^4 and so on. */
    private final List<BigInteger> squares = new ArrayList<>();

    Radix(Field field) {
        this.field = field;
        squares.add(field.big);
    }

    private BigInteger power(int twoToThe) {
        int level = Integer.numberOfTrailingZeros(twoToThe);
        while (squares.size() <= level) {
            squares.add(squares.get(squares.size() - 1).pow(2));
        }
        return squares.get(level);
    }

    /** Returns the sum of digit(k) p^(k - from) for k from {@code from} up to {@code to}. A digit may have any size. */
    BigInteger number(IntFunction<BigInteger> digit, int from, int to) {
        if (to - from <= 1) return to == from ? BigInteger.ZERO : digit.apply(from);
        int half = Integer.highestOneBit(to - from - 1);
        return number(digit, from + half, to).multiply(power(half)).add(number(digit, from, from + half));
    }

    /** Returns the digits of a natural number, the lowest first, each from 0 to p - 1. */
    long[] digits(BigInteger number) {
        long[] digits = new long[number.bitLength() / (field.big.bitLength() - 1) + 1];
        split(number, digits, 0, digits.length);
        return digits;
    }

    private void split(BigInteger number, long[] digits, int from, int to) {
        if (to - from == 1) {
            digits[from] = number.longValueExact();
            return;
        }
        int half = Integer.highestOneBit(to - from - 1);
        BigInteger[] parts = number.divideAndRemainder(power(half));
        split(parts[1], digits, from, from + half);
        split(parts[0], digits, from + half, to);
    }
}
