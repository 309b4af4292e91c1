package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An exact number {@code plain + timesM * M}, where M is larger than any number that it is compared with. Only a start
 * by Big-M gives a multiple of M that is not zero.
 *
 * @param plain the part without M
 * @param timesM the multiple of M
 */
public record Amount(BigFraction plain, BigFraction timesM) implements Comparable<Amount> {
    static final Amount ZERO = of(BigFraction.ZERO);

    /** Returns a number that has no M in it. */
    public static Amount of(BigFraction plain) {
        return new Amount(plain, BigFraction.ZERO);
    }

    /** Returns the value for one choice of M. */
    public BigFraction at(BigFraction m) {
        return plain.add(timesM.multiply(m));
    }

    boolean hasM() {
        return !isZero(timesM);
    }

    int signum() {
        return hasM() ? timesM.signum() : plain.signum();
    }

    Amount plus(Amount other) {
        return new Amount(plain.add(other.plain), timesM.add(other.timesM));
    }

    Amount times(BigFraction factor) {
        return new Amount(plain.multiply(factor), timesM.multiply(factor));
    }

    Amount times(int factor) {
        return times(BigFraction.of(factor));
    }

    @Override
    public int compareTo(Amount other) {
        return plus(other.times(-1)).signum();
    }

    /** Returns the number as a tableau shows it, such as {@code 12/5}, {@code 9M} or {@code 2/5 - (7/3)M}. */
    @Override
    public String toString() {
        if (!hasM()) return show(plain);
        String size = Fractions.operand(timesM.abs());
        String term = (size.equals("1") ? "" : size) + "M";
        if (isZero(plain)) return (timesM.signum() < 0 ? "-" : "") + term;
        return show(plain) + (timesM.signum() < 0 ? " - " : " + ") + term;
    }
}
