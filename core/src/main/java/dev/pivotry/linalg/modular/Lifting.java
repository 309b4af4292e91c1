package dev.pivotry.linalg.modular;

import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Solves M x = b exactly by Dixon's p-adic lifting: each solve modulo p gives the next digit of x in base p. The work
 * follows the size of the answer, and not that of the determinant.
 *
 * <p>There are two passes. The first keeps only a random combination of the entries of x, until that shows itself to be
 * a fraction, whose denominator d is nearly always the common one. The second solves M z = d b, whose digits end
 * because z is whole. So there is one reconstruction in all, and no long division per entry. If d lacked a factor, a
 * small residual remains, which is solved for in the same way.
 */
final class Lifting {
    private static final int FIRST_ATTEMPT = 3;

    /** Digits beyond those of the combination's numerator, in case its terms cancelled. */
    private static final int SPARE_DIGITS = 2;

    private final Field field;
    private final Line[] rows;
    private final BiConsumer<long[], long[]> solver;
    private final Run run;
    private final Radix radix;
    private final long[] work;
    private final SplittableRandom random = new SplittableRandom(0);

    /** The solver takes residues of the right-hand side, which it may spoil, and gives those of the solution. */
    Lifting(Field field, Line[] rows, BiConsumer<long[], long[]> solver, Run run) {
        this.field = field;
        this.rows = rows;
        this.solver = solver;
        this.run = run;
        radix = new Radix(field);
        work = new long[rows.length];
    }

    Quotients solve(BigInteger[] b) {
        Residual residual = new Residual(field, rows, b, run);
        Euclid.Fraction sample = sample(residual);
        residual.reset();
        long[] multiple = radix.digits(sample.denominator());
        int most = Math.max(multiple.length, sample.numeratorBits() / (field.big.bitLength() - 1) + SPARE_DIGITS);
        List<long[]> digits = new ArrayList<>();
        boolean ended = false;
        while (digits.size() < multiple.length || (!ended && digits.size() < most)) {
            long[] digit = new long[rows.length];
            ended = step(residual, digits.size() < multiple.length ? multiple[digits.size()] : 0, digit);
            digits.add(digit);
        }
        BigInteger[] z = new BigInteger[rows.length];
        for (int k = 0; k < z.length; k++) z[k] = entry(digits, k);
        if (ended) return new Quotients(z, sample.denominator());

        Quotients rest = solve(residual.values());
        BigInteger shift = field.big.pow(digits.size());
        for (int k = 0; k < z.length; k++) {
            run.checkpoint();
            z[k] = z[k].multiply(rest.denominator()).add(shift.multiply(rest.get(k)));
        }
        return new Quotients(z, sample.denominator().multiply(rest.denominator()));
    }

    private Euclid.Fraction sample(Residual residual) {
        long[] weights = random.longs(rows.length, 1, Integer.MAX_VALUE).toArray();
        int[] all = IntStream.range(0, rows.length).toArray();
        long[] digit = new long[rows.length];
        List<BigInteger> digits = new ArrayList<>();
        for (int count = FIRST_ATTEMPT; ; count += count / 4 + 2) {
            while (digits.size() < count) {
                step(residual, digits.isEmpty() ? 1 : 0, digit);
                digits.add(Residual.dot(weights, all, digit));
            }
            Euclid.Fraction found = Euclid.reconstruct(radix.number(digits::get, 0, count), field.big.pow(count), run);
            if (found != null) return found;
        }
    }

    /** Finds the next digit of each entry, between -p/2 and p/2, and returns whether the residual is zero. */
    private boolean step(Residual residual, long sideDigit, long[] digit) {
        run.checkpoint();
        residual.residues(sideDigit, work);
        solver.accept(work, digit);
        for (int k = 0; k < digit.length; k++) digit[k] = field.balanced(digit[k]);
        return residual.step(sideDigit, digit);
    }

    private BigInteger entry(List<long[]> digits, int index) {
        int count = digits.size();
        while (count > 0 && digits.get(count - 1)[index] == 0) count--;
        if (count > 0) run.checkpoint();
        return radix.number(k -> BigInteger.valueOf(digits.get(k)[index]), 0, count);
    }
}
