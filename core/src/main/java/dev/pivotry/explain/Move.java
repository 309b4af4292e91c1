package dev.pivotry.explain;

import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A move of a nonbasic variable.
 *
 * @param direction 1 if it rises, -1 if it falls
 * @param row the row whose basic variable leaves, or FLIP, or ENDLESS
 * @param length how far it moves; 1 if the move is endless
 * @param dual whether the ratio test ran along the row, not down the column
 * @param ratios the ratio test, by column if it is dual and otherwise by row
 */
record Move(int col, int direction, int row, BigFraction length, boolean dual, Map<Integer, BigFraction> ratios) {
    /** The variable reaches its own other bound first. */
    static final int FLIP = -1;

    /** Nothing stops the variable. */
    static final int ENDLESS = -2;

    boolean pivots() {
        return row >= 0;
    }

    boolean isEndless() {
        return row == ENDLESS;
    }

    BigFraction change() {
        return length.multiply(direction);
    }
}
