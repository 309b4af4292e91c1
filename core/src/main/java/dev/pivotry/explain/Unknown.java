package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.compare;
import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A variable of the standard form, with its bounds; null is no bound. */
record Unknown(
        String name, @Nullable BigFraction lower, @Nullable BigFraction upper) {
    boolean isFree() {
        return lower == null && upper == null;
    }

    boolean isFixed() {
        return lower != null && upper != null && compare(lower, upper) == 0;
    }

    boolean isCrossed() {
        return lower != null && upper != null && compare(lower, upper) > 0;
    }

    /** Returns whether it is at least zero and no more is asked. */
    boolean isOrdinary() {
        return lower != null && isZero(lower) && upper == null;
    }

    /** Returns the bound that lies ahead in a direction, 1 or -1. */
    @Nullable
    BigFraction bound(int direction) {
        return direction > 0 ? upper : lower;
    }

    boolean canMove(BigFraction value, int direction) {
        BigFraction bound = bound(direction);
        return bound == null || compare(bound, value) == direction;
    }

    boolean allows(BigFraction value) {
        return compare(nearest(value), value) == 0;
    }

    BigFraction nearest(BigFraction value) {
        if (lower != null && compare(value, lower) < 0) return lower;
        return upper != null && compare(value, upper) > 0 ? upper : value;
    }

    /** Returns the values that it may have while it is nonbasic; it starts at the first. */
    List<BigFraction> rests() {
        if (lower == null) return List.of(upper == null ? BigFraction.ZERO : upper);
        return upper == null || isFixed() ? List.of(lower) : List.of(lower, upper);
    }

    /** Returns the bounds, as in 0 &lt;= x &lt;= 4. */
    String range() {
        if (lower == null) return name + (upper == null ? " free" : " <= " + show(upper));
        if (upper == null) return name + " >= " + show(lower);
        return isFixed() ? name + " = " + show(lower) : show(lower) + " <= " + name + " <= " + show(upper);
    }
}
