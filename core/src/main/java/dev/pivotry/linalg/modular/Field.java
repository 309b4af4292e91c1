package dev.pivotry.linalg.modular;

import java.math.BigInteger;

/**
 * Arithmetic modulo a prime p just below 2^62, without division. A <em>factor</em> is a residue times 2^64
 * (Montgomery's form); the product of a factor and a plain residue is plain, and that of two factors is a factor.
 */
public final class Field {
    /** A prime with no pattern in binary or decimal, so that it divides a model's numbers only by chance. */
    public static final Field FIRST = new Field(0x3B7E151628AED2C7L);

    final long prime;
    final BigInteger big;

    /** 1/p modulo 2^64. Multiplying by it divides a multiple of p exactly, even one that has overflowed. */
    final long reciprocal;

    /** 2^128 modulo p. */
    private final long square;

    private Field(long prime) {
        this.prime = prime;
        big = BigInteger.valueOf(prime);
        reciprocal = big.modInverse(BigInteger.ONE.shiftLeft(Long.SIZE)).longValue();
        square = BigInteger.ONE.shiftLeft(2 * Long.SIZE).mod(big).longValue();
    }

    /** Returns the field of the next prime. */
    public Field next() {
        return new Field(big.nextProbablePrime().longValueExact());
    }

    /** Returns a b / 2^64. */
    long times(long a, long b) {
        return positive(Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * reciprocal, prime));
    }

    long minus(long a, long b) {
        return positive(a - b);
    }

    private long positive(long value) {
        return value + (value >> 63 & prime);
    }

    /** Returns the representative between -p/2 and p/2. */
    long balanced(long residue) {
        return residue - ((prime >> 1) - residue >> 63 & prime);
    }

    long residue(long value) {
        return Math.floorMod(value, prime);
    }

    long residue(BigInteger value) {
        return value.bitLength() < Long.SIZE
                ? residue(value.longValue())
                : value.mod(big).longValue();
    }

    long factor(BigInteger value) {
        return times(residue(value), square);
    }

    /** Returns the factor that undoes a factor, which must not be zero. */
    long inverse(long factor) {
        long a = prime;
        long b = times(factor, 1);
        long s = 0;
        long t = 1;
        while (b != 1) {
            long quotient = a / b;
            long rest = a - quotient * b;
            long next = s - quotient * t;
            a = b;
            b = rest;
            s = t;
            t = next;
        }
        return times(positive(t), square);
    }
}
