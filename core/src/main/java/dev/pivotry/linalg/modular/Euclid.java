package dev.pivotry.linalg.modular;

import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Euclid's algorithm in Lehmer's form: the leading bits of two numbers decide many quotients, which are then applied in
 * one pass. On numbers of thousands of digits it is many times as fast as {@link BigInteger#gcd}.
 */
public final class Euclid {
    /** A quotient of more bits than this marks a true fraction; a false one has the chance 2^-64 at each step. */
    private static final int TELLING_BITS = 64;

    private static final int LEADING_BITS = 61;

    /** Two products of a cofactor and a limb, and a carry, fit in a long. */
    private static final long LARGEST_COFACTOR = (1L << 30) - 1;

    private static final long LIMB = 0xffffffffL;

    /** The size of a fraction's numerator, and its denominator. */
    record Fraction(int numeratorBits, BigInteger denominator) {}

    private Euclid() {}

    /** Returns the greatest common divisor. */
    public static BigInteger gcd(BigInteger x, BigInteger y) {
        BigInteger a = x.abs().max(y.abs());
        BigInteger b = x.abs().min(y.abs());
        while (b.bitLength() > LEADING_BITS) {
            Pair pair = new Pair(b, a.mod(b), b.bitLength());
            while (pair.advance(null)) pair.trim();
            a = pair.get(pair.first);
            b = pair.get(pair.second);
        }
        return a.gcd(b);
    }

    /** Returns the fraction n/d with this residue, if there is one for which n d is far below the modulus. */
    static @Nullable Fraction reconstruct(BigInteger residue, BigInteger modulus, Run run) {
        // Throughout, a = s * residue and b = t * residue, but for their signs.
        BigInteger a = modulus;
        BigInteger b = residue.mod(modulus);
        BigInteger s = BigInteger.ZERO;
        BigInteger t = BigInteger.ONE;
        while (a.bitLength() > TELLING_BITS) {
            if (a.bitLength() - b.bitLength() > TELLING_BITS) return new Fraction(b.bitLength(), t);
            BigInteger[] division = a.divideAndRemainder(b);
            Pair pair = new Pair(b, division[1], b.bitLength());
            Pair cofactors = new Pair(t, s.add(division[0].multiply(t)), modulus.bitLength());
            while (pair.advance(cofactors)) {
                pair.trim();
                run.checkpoint();
            }
            a = pair.get(pair.first);
            b = pair.get(pair.second);
            s = cofactors.get(cofactors.first);
            t = cofactors.get(cofactors.second);
        }
        return null;
    }

    /** Two natural numbers in limbs of 32 bits, the lowest first. */
    private static final class Pair {
        private final int[] first;
        private final int[] second;
        private int size;

        Pair(BigInteger a, BigInteger b, int mostBits) {
            first = limbs(a, mostBits / Integer.SIZE + 3);
            second = limbs(b, first.length);
            size = first.length;
            trim();
        }

        private static int[] limbs(BigInteger value, int count) {
            byte[] bytes = value.toByteArray();
            ByteBuffer padded = ByteBuffer.allocate(count * Integer.BYTES);
            IntBuffer words =
                    padded.put(padded.capacity() - bytes.length, bytes).asIntBuffer();
            int[] limbs = new int[count];
            for (int k = 0; k < count; k++) limbs[k] = words.get(count - 1 - k);
            return limbs;
        }

        BigInteger get(int[] limbs) {
            ByteBuffer bytes = ByteBuffer.allocate(size * Integer.BYTES);
            for (int k = size - 1; k >= 0; k--) bytes.putInt(limbs[k]);
            return new BigInteger(1, bytes.array());
        }

        void trim() {
            while (size > 0 && (first[size - 1] | second[size - 1]) == 0) size--;
        }

        private long leading(int[] limbs) {
            int spare = Integer.numberOfLeadingZeros(first[size - 1]);
            long top = (long) limbs[size - 1] << Integer.SIZE | limbs[size - 2] & LIMB;
            return (top << spare | (limbs[size - 3] & LIMB) >>> (Integer.SIZE - spare)) >>> (Long.SIZE - LEADING_BITS);
        }

        /** Takes the steps that the leading bits decide, and returns whether there were any. */
        boolean advance(@Nullable Pair cofactors) {
            if (size < 3) return false;
            long x = leading(first);
            long y = leading(second);
            long a = 1;
            long b = 0;
            long c = 0;
            long d = 1;
            while (y + c > 0 && y + d > 0) {
                long quotient = (x + a) / (y + c);
                if (quotient > LARGEST_COFACTOR || quotient != (x + b) / (y + d)) break;
                long nextC = a - quotient * c;
                long nextD = b - quotient * d;
                if (Math.abs(nextD) > LARGEST_COFACTOR) break;
                long rest = x - quotient * y;
                a = c;
                b = d;
                c = nextC;
                d = nextD;
                x = y;
                y = rest;
            }
            if (b == 0) return false;
            combine(a, b, c, d);
            if (cofactors != null) {
                cofactors.size++;
                cofactors.combine(Math.abs(a), Math.abs(b), Math.abs(c), Math.abs(d));
                cofactors.trim();
            }
            return true;
        }

        private void combine(long a, long b, long c, long d) {
            long upper = 0;
            long lower = 0;
            for (int k = 0; k < size; k++) {
                long x = first[k] & LIMB;
                long y = second[k] & LIMB;
                upper = a * x + b * y + (upper >> Integer.SIZE);
                lower = c * x + d * y + (lower >> Integer.SIZE);
                first[k] = (int) upper;
                second[k] = (int) lower;
            }
        }
    }
}
