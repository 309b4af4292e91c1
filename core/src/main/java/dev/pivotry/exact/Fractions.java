package dev.pivotry.exact;

import dev.pivotry.linalg.modular.Euclid;
import dev.pivotry.linalg.modular.Quotients;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.RandomAccess;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An immutable list of fractions. They are held over a common denominator, and each is brought to lowest terms when it
 * is asked for, which takes a while if it has thousands of digits.
 */
public final class Fractions extends AbstractList<BigFraction> implements RandomAccess {
    private final Quotients quotients;

    Fractions(Quotients quotients) {
        this.quotients = quotients;
    }

    @Override
    public int size() {
        return quotients.numerators().length;
    }

    /** Returns an entry in lowest terms, with a positive denominator. */
    @Override
    public BigFraction get(int index) {
        BigInteger divisor = Euclid.gcd(numerator(index), denominator());
        return BigFraction.of(numerator(index).divide(divisor), denominator().divide(divisor));
    }

    /**
     * Returns an entry in lowest terms, as {@code 12/5} or {@code -3}. For long numbers it is faster than {@link #get}.
     */
    public String text(int index) {
        if (numerator(index).signum() == 0) return "0";
        BigInteger divisor = Euclid.gcd(numerator(index), denominator());
        String top = numerator(index).divide(divisor).toString();
        return divisor.equals(denominator()) ? top : top + "/" + denominator().divide(divisor);
    }

    /** Returns an entry times {@link #denominator()}, at no cost. */
    public BigInteger numerator(int index) {
        return quotients.get(index);
    }

    /** Returns a positive common denominator, which need not be the least. */
    public BigInteger denominator() {
        return quotients.denominator();
    }
}
