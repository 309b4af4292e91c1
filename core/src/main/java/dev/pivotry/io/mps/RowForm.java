package dev.pivotry.io.mps;

import dev.pivotry.io.text.NumberText;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A row's two bounds in the terms of MPS, chosen so that they read back to the same bits.
 *
 * @param type L, G or E
 * @param side the right-hand side; a free row is an L row with an infinite one, since further N rows are left out
 * @param range the range, or 0
 * @param exactRange the range in more digits, where no double leads from one bound to the other
 */
record RowForm(
        char type, double side, double range, @Nullable String exactRange) {
    static RowForm of(Problem problem, int row) {
        double lower = problem.rowLower(row);
        double upper = problem.rowUpper(row);
        if (lower == upper) return new RowForm('E', lower, 0, null);
        if (Double.isInfinite(lower)) return new RowForm('L', upper, 0, null);
        if (Double.isInfinite(upper)) return new RowForm('G', lower, 0, null);
        if (lower > upper) {
            throw new PivotryException("MPS cannot hold row " + TextInput.quote(problem.rowName(row))
                    + ", whose lower bound is above its upper one; write the LP format");
        }
        boolean upperIsShorter =
                NumberText.format(upper).length() < NumberText.format(lower).length();
        BigDecimal width = new BigDecimal(upper).subtract(new BigDecimal(lower));
        for (int digits = 1; digits <= 17; digits++) {
            double range = width.round(new MathContext(digits)).doubleValue();
            if (range >= Problem.INFINITE_BOUND) break;
            boolean up = lower + range == upper;
            boolean down = upper - range == lower;
            if (down && (!up || upperIsShorter)) return new RowForm('L', upper, range, null);
            if (up) return new RowForm('G', lower, range, null);
        }
        // Start from the bound nearer zero: the other has the coarser spacing, so these digits are sure to reach it.
        String exact = String.format(Locale.ROOT, "%." + (MpsRows.LONGEST_ROUNDED_RANGE - 3) + "e", width);
        return Math.abs(lower) <= Math.abs(upper)
                ? new RowForm('G', lower, 0, exact)
                : new RowForm('L', upper, 0, exact);
    }
}
