package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.compare;
import static dev.pivotry.explain.Fractions.floor;
import static dev.pivotry.explain.Fractions.isWhole;
import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;
import static org.apache.commons.numbers.fraction.BigFraction.ONE;
import static org.apache.commons.numbers.fraction.BigFraction.ZERO;

import dev.pivotry.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What the types of the variables ask beyond the relaxation, and the branches that enforce it. */
final class Integrality {
    private static final BigFraction HALF = BigFraction.of(1, 2);

    /** Narrower bounds for one variable; null leaves a bound as it is. */
    record Split(
            int col, @Nullable BigFraction lower, @Nullable BigFraction upper) {}

    private final Problem problem;

    /** A semi-variable may not lie strictly between zero and this, which is zero for any other variable. */
    private final BigFraction[] gaps;

    private final List<String> remarks = new ArrayList<>();
    private boolean bounded = true;

    /** Gives the form the bounds of the relaxation: whole for an integer, and stretched to zero for a semi-variable. */
    Integrality(StandardForm form) {
        problem = form.problem();
        gaps = Fractions.zeros(problem.columns());
        for (int col = 0; col < gaps.length; col++) {
            Unknown range = form.unknowns().get(col);
            if (isInteger(col)) range = rounded(range);
            if (problem.type(col).isSemi() && !range.allows(ZERO)) range = stretched(col, range);
            bounded &= !isInteger(col) || (range.lower() != null && range.upper() != null);
            form.rebound(col, range);
        }
    }

    private Unknown rounded(Unknown range) {
        BigFraction lower = range.lower();
        BigFraction upper = range.upper();
        if ((lower == null || isWhole(lower)) && (upper == null || isWhole(upper))) return range;
        Unknown whole = new Unknown(
                range.name(),
                lower == null ? null : floor(lower.negate()).negate(),
                upper == null ? null : floor(upper));
        remarks.add("For a whole number, " + range.range() + " means " + whole.range() + ".");
        return whole;
    }

    private Unknown stretched(int col, Unknown range) {
        if (range.isCrossed()) {
            remarks.add(range.name() + " is 0, since its other choice, " + range.range() + ", is impossible.");
            return new Unknown(range.name(), ZERO, ZERO);
        }
        gaps[col] = range.nearest(ZERO);
        Unknown wide = gaps[col].signum() > 0
                ? new Unknown(range.name(), ZERO, range.upper())
                : new Unknown(range.name(), range.lower(), ZERO);
        remarks.add(
                "Either " + range.name() + " = 0 or " + range.range() + ", which is relaxed to " + wide.range() + ".");
        return wide;
    }

    /** Says what the standard form leaves out. */
    void describe(Transcript transcript) {
        List<String> whole = IntStream.range(0, gaps.length)
                .filter(this::isInteger)
                .mapToObj(problem::columnName)
                .toList();
        List<String> lines = new ArrayList<>(remarks);
        if (!whole.isEmpty()) lines.add(0, Prose.list(whole) + " must be whole, which the relaxation does not ask.");
        if (!lines.isEmpty()) transcript.note(lines.toArray(String[]::new));
    }

    boolean isInteger(int col) {
        return problem.type(col).isInteger();
    }

    /** Returns whether every integer variable has two bounds, so that every tree ends. */
    boolean isBounded() {
        return bounded;
    }

    /** Returns the least size that a variable may have, other than zero, as far as its being a semi-variable goes. */
    BigFraction gap(int col) {
        return gaps[col].abs();
    }

    /** Returns the integer variables whose values are not whole, the furthest from a whole number first. */
    List<Integer> fractional(Relaxation relaxation) {
        return IntStream.range(0, gaps.length)
                .filter(col -> isInteger(col) && !isWhole(relaxation.value(col)))
                .boxed()
                .sorted((a, b) -> compare(offCentre(relaxation.value(a)), offCentre(relaxation.value(b))))
                .toList();
    }

    private static BigFraction offCentre(BigFraction value) {
        return value.subtract(floor(value)).subtract(HALF).abs();
    }

    /** Returns the two branches that shut out a relaxation's point, or none if the model allows the point. */
    List<Split> branches(Relaxation relaxation) {
        for (int col = 0; col < gaps.length; col++) {
            if (isInGap(col, relaxation.value(col))) return List.of(off(col), on(col));
        }
        List<Integer> fractional = fractional(relaxation);
        if (fractional.isEmpty()) return List.of();
        int col = fractional.get(0);
        BigFraction below = floor(relaxation.value(col));
        return List.of(new Split(col, null, below), new Split(col, below.add(ONE), null));
    }

    /** Says what is wrong with the value of a variable that is branched on. */
    String fault(int col, BigFraction value) {
        return problem.columnName(col) + " = " + show(value)
                + (isInGap(col, value) ? " lies between 0 and " + show(gaps[col]) : " is not whole");
    }

    private boolean isInGap(int col, BigFraction value) {
        return !isZero(value) && compare(value.abs(), gap(col)) < 0;
    }

    private static Split off(int col) {
        return new Split(col, ZERO, ZERO);
    }

    private Split on(int col) {
        return gaps[col].signum() > 0 ? new Split(col, gaps[col], null) : new Split(col, null, gaps[col]);
    }

    /** Returns branches on a choice that the bounds leave open at an allowed point, the point's own first; or none. */
    List<Split> alternatives(Relaxation relaxation) {
        for (int col = 0; col < gaps.length; col++) {
            Unknown range = relaxation.table().unknown(col);
            BigFraction value = relaxation.value(col);
            if (range.isFixed()) continue;
            if (isInteger(col)) {
                return List.of(
                        new Split(col, value, value),
                        new Split(col, null, value.subtract(ONE)),
                        new Split(col, value.add(ONE), null));
            }
            if (!isZero(gaps[col]) && range.allows(ZERO)) {
                return isZero(value) ? List.of(off(col), on(col)) : List.of(on(col), off(col));
            }
        }
        return List.of();
    }

    /** Returns what is equal for two allowed points just if they differ only in how far continuous variables go. */
    List<String> choices(Relaxation relaxation) {
        return IntStream.range(0, gaps.length)
                .filter(col -> isInteger(col) || !isZero(gaps[col]))
                .mapToObj(col -> isInteger(col) || isZero(relaxation.value(col)) ? show(relaxation.value(col)) : "on")
                .toList();
    }
}
