package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.compare;
import static dev.pivotry.explain.Fractions.isZero;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The rules that pick a move. They read a tableau and change nothing. */
final class Choices {
    static final int NONE = -1;

    private Choices() {}

    /**
     * Returns the column that improves the objective fastest, or by Bland's rule the first that improves it. Under
     * either rule the multiple of M comes first, so that an endless move is taken only once M has done its work.
     */
    static int entering(Table table, boolean bland) {
        int best = NONE;
        for (int col = 0; col < table.columns(); col++) {
            if (table.improving(col) == 0) continue;
            boolean better = best == NONE
                    || (bland
                            ? table.price(col).hasM() && !table.price(best).hasM()
                            : rate(table, col).compareTo(rate(table, best)) > 0);
            if (better) best = col;
        }
        return best;
    }

    /** Returns the size of the objective's change for each unit that a variable moves. */
    static Amount rate(Table table, int col) {
        return table.price(col).times(table.price(col).signum());
    }

    /** The primal ratio test. A variable's own bound wins a tie with a row, since a flip is less work. */
    static Move ratioTest(Table table, int col, int direction, Rules.Ties ties, boolean bland) {
        Map<Integer, BigFraction> ratios = new LinkedHashMap<>();
        int leaving = Move.ENDLESS;
        BigFraction least = null;
        for (int row = 0; row < table.rows(); row++) {
            BigFraction speed = table.entry(row, col).multiply(-direction);
            BigFraction bound = table.unknown(table.basic(row)).bound(speed.signum());
            if (isZero(speed) || bound == null) continue;
            BigFraction ratio = bound.subtract(table.value(table.basic(row))).divide(speed);
            ratios.put(row, ratio);
            int order = least == null ? -1 : compare(ratio, least);
            if (order < 0 || (order == 0 && (bland ? precedes(table, row, leaving) : ties == Rules.Ties.LAST))) {
                leaving = row;
                least = ratio;
            }
        }
        BigFraction own = table.unknown(col).bound(direction);
        if (own != null) {
            BigFraction room = own.subtract(table.value(col)).abs();
            if (least == null || compare(room, least) <= 0) {
                return new Move(col, direction, Move.FLIP, room, false, ratios);
            }
        }
        return new Move(col, direction, leaving, least == null ? BigFraction.ONE : least, false, ratios);
    }

    private static boolean precedes(Table table, int row, int other) {
        return table.basic(row) < table.basic(other);
    }

    /** Returns the row whose variable is furthest outside its bounds, or by Bland's rule the first that is outside. */
    static int leaving(Table table, Rules.Ties ties, boolean bland) {
        int best = NONE;
        for (int row = 0; row < table.rows(); row++) {
            if (isZero(table.shortfall(row))) continue;
            int order = best == NONE
                    ? 1
                    : compare(table.shortfall(row).abs(), table.shortfall(best).abs());
            if (best == NONE
                    || (bland ? precedes(table, row, best) : order > 0 || (order == 0 && ties == Rules.Ties.LAST))) {
                best = row;
            }
        }
        return best;
    }

    /** The dual ratio test. It finds nothing if no variable can bring the row's own nearer to its bounds. */
    static Optional<Move> dualRatioTest(Table table, int row) {
        Map<Integer, BigFraction> ratios = new LinkedHashMap<>();
        Move best = null;
        BigFraction least = null;
        for (int col = 0; col < table.columns(); col++) {
            BigFraction entry = table.entry(row, col);
            if (isZero(entry) || col == table.basic(row)) continue;
            BigFraction change = table.shortfall(row).divide(entry).negate();
            if (!table.canMove(col, change.signum())) continue;
            BigFraction ratio = table.price(col).plain().divide(entry).abs();
            ratios.put(col, ratio);
            if (least == null || compare(ratio, least) < 0) {
                least = ratio;
                best = new Move(col, change.signum(), row, change.abs(), true, ratios);
            }
        }
        return Optional.ofNullable(best);
    }
}
