package dev.pivotry.linalg.modular;

import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What is left of M x = d b after some digits of x and d in base p have been taken off. A step is r = (r + b d_t - M
 * x_t) / p, and the division is exact.
 *
 * <p>A row's r never outgrows the sum of the sizes of its numbers. In nearly every row that fits in a long, so the step
 * is done modulo 2^64 and its overflows do no harm. The other rows are cut into slices of 31 bits.
 */
final class Residual {
    private static final int NARROW_BITS = 62;
    private static final int SLICE_BITS = 31;
    private static final long LOW_HALF = 0xffffffffL;

    private final Field field;
    private final Line[] rows;
    private final BigInteger[] sides;
    private final long[] sideFactors;

    /** For a narrow row its entries, and for a wide one their slices, the lowest first. */
    private final long[][][] slices;

    private final long[] narrowSides;
    private final long[] narrow;
    private final @Nullable BigInteger[] wide;

    Residual(Field field, Line[] rows, BigInteger[] sides, Run run) {
        this.field = field;
        this.rows = rows;
        this.sides = sides;
        sideFactors = new long[rows.length];
        slices = new long[rows.length][][];
        narrowSides = new long[rows.length];
        narrow = new long[rows.length];
        wide = new BigInteger[rows.length];
        for (int row = 0; row < rows.length; row++) {
            run.checkpoint();
            load(row, rows[row].values());
        }
    }

    private void load(int row, BigInteger[] values) {
        sideFactors[row] = field.factor(sides[row]);
        narrowSides[row] = sides[row].longValue();
        BigInteger total = sides[row].abs();
        int longest = 0;
        for (BigInteger value : values) {
            total = total.add(value.abs());
            longest = Math.max(longest, value.bitLength());
        }
        boolean fits = total.bitLength() <= NARROW_BITS;
        wide[row] = fits ? null : BigInteger.ZERO;
        int count = fits ? 1 : Math.max(0, longest - 1) / SLICE_BITS + 1;
        slices[row] = new long[count][values.length];
        for (int slice = 0; slice < count; slice++) {
            long mask = slice == count - 1 ? -1 : (1L << SLICE_BITS) - 1;
            for (int k = 0; k < values.length; k++) {
                slices[row][slice][k] = values[k].shiftRight(slice * SLICE_BITS).longValue() & mask;
            }
        }
    }

    /** Goes back to before the first step. */
    void reset() {
        for (int row = 0; row < narrow.length; row++) {
            narrow[row] = 0;
            if (wide[row] != null) wide[row] = BigInteger.ZERO;
        }
    }

    /** Gives r + b d_t modulo p. */
    void residues(long sideDigit, long[] into) {
        long negated = field.minus(0, sideDigit);
        for (int row = 0; row < into.length; row++) {
            BigInteger rest = wide[row];
            long residue = rest == null ? field.residue(narrow[row]) : field.residue(rest);
            into[row] = field.minus(residue, field.times(sideFactors[row], negated));
        }
    }

    /** Takes a step, and returns whether nothing is left. */
    boolean step(long sideDigit, long[] x) {
        long any = 0;
        for (int row = 0; row < narrow.length; row++) {
            BigInteger rest = wide[row];
            any |= rest == null ? narrowStep(row, sideDigit, x) : wideStep(row, rest, sideDigit, x);
        }
        return any == 0;
    }

    private long narrowStep(int row, long sideDigit, long[] x) {
        long sum = narrow[row] + narrowSides[row] * sideDigit;
        long[] values = slices[row][0];
        int[] indices = rows[row].indices();
        for (int k = 0; k < values.length; k++) sum -= values[k] * x[indices[k]];
        narrow[row] = sum * field.reciprocal;
        return narrow[row];
    }

    private int wideStep(int row, BigInteger rest, long sideDigit, long[] x) {
        BigInteger product = BigInteger.ZERO;
        for (int slice = slices[row].length - 1; slice >= 0; slice--) {
            product = product.shiftLeft(SLICE_BITS).add(dot(slices[row][slice], rows[row].indices(), x));
        }
        BigInteger side = sides[row].multiply(BigInteger.valueOf(sideDigit));
        BigInteger left = rest.add(side).subtract(product).divide(field.big);
        wide[row] = left;
        return left.signum();
    }

    /** Returns the exact product of a sparse vector, whose entries have up to 31 bits, and a dense one. */
    static BigInteger dot(long[] values, int[] indices, long[] x) {
        long high = 0;
        long middle = 0;
        long low = 0;
        for (int k = 0; k < values.length; k++) {
            long product = values[k] * x[indices[k]];
            high += Math.multiplyHigh(values[k], x[indices[k]]);
            middle += product >>> Integer.SIZE;
            low += product & LOW_HALF;
        }
        middle += low >>> Integer.SIZE;
        high += middle >>> Integer.SIZE;
        byte[] bytes = new byte[2 * Long.BYTES];
        ByteBuffer.wrap(bytes).putLong(high).putInt((int) middle).putInt((int) low);
        return new BigInteger(bytes);
    }

    BigInteger[] values() {
        BigInteger[] values = new BigInteger[narrow.length];
        for (int row = 0; row < values.length; row++) {
            BigInteger rest = wide[row];
            values[row] = rest == null ? BigInteger.valueOf(narrow[row]) : rest;
        }
        return values;
    }
}
