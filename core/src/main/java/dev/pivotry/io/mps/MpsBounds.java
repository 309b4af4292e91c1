package dev.pivotry.io.mps;

import dev.pivotry.io.draft.Columns;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.written.Decimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The meaning of the lines of BOUNDS, and the defaults that hold where there are none. */
final class MpsBounds {
    private static final int UP = 'U' << 8 | 'P';
    private static final int LO = 'L' << 8 | 'O';
    private static final int FX = 'F' << 8 | 'X';
    private static final int FR = 'F' << 8 | 'R';
    private static final int MI = 'M' << 8 | 'I';
    private static final int PL = 'P' << 8 | 'L';
    private static final int BV = 'B' << 8 | 'V';
    private static final int LI = 'L' << 8 | 'I';
    private static final int UI = 'U' << 8 | 'I';
    private static final int SC = 'S' << 8 | 'C';
    private static final int SI = 'S' << 8 | 'I';

    private final TextInput in;
    private final Columns columns;

    /** The line of each negative upper bound that came before any lower bound. */
    private final Map<Integer, Long> negativeUppers = new LinkedHashMap<>();

    MpsBounds(TextInput in, Columns columns) {
        this.in = in;
        this.columns = columns;
    }

    static boolean needsValue(int type) {
        return type == UP || type == LO || type == FX || type == LI || type == UI;
    }

    void apply(Card card, int col) {
        int type = card.type();
        double value = card.has(Card.VALUE) ? card.plainNumber(Card.VALUE) : Double.POSITIVE_INFINITY;
        Decimal written = null;
        if (Double.isNaN(value)) {
            value = card.number(Card.VALUE);
            written = card.written(Card.VALUE, value);
        }
        switch (type) {
            case UP, UI, SC, SI -> upper(card, col, value, written);
            case LO, LI -> lower(card, col, value, written);
            case FX -> both(card, col, value, value, written);
            case FR -> both(card, col, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, null);
            case BV -> both(card, col, 0, 1, null);
            case MI -> lower(card, col, Double.NEGATIVE_INFINITY, null);
            case PL -> upper(card, col, Double.POSITIVE_INFINITY, null);
            default ->
                throw card.error(
                        Card.TYPE,
                        "unknown bound type " + card.quote(Card.TYPE)
                                + ", expected UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI");
        }
        if (type == BV || type == LI || type == UI || type == SI) columns.mark(col, Columns.INTEGER);
        if (type == SC || type == SI) columns.mark(col, Columns.SEMI);
    }

    private void both(Card card, int col, double lower, double upper, @Nullable Decimal written) {
        lower(card, col, lower, written);
        upper(card, col, upper, written);
    }

    private void lower(Card card, int col, double value, @Nullable Decimal written) {
        columns.readLower(in, card.start(Card.VALUE), col, value, written);
    }

    private void upper(Card card, int col, double value, @Nullable Decimal written) {
        columns.readUpper(in, card.start(Card.VALUE), col, value, written);
        if (value < 0 && !columns.has(col, Columns.LOWER)) negativeUppers.put(col, in.lineNumber());
    }

    void applyDefaults() {
        for (Map.Entry<Integer, Long> entry : negativeUppers.entrySet()) {
            int col = entry.getKey();
            if (columns.has(col, Columns.LOWER) || columns.upper(col) >= 0) continue;
            columns.setLower(col, Double.NEGATIVE_INFINITY);
            in.warnAtLine(
                    "negative upper bounds",
                    entry.getValue(),
                    "column " + TextInput.quote(columns.names().get(col))
                            + " has a negative upper bound and no lower bound, which becomes minus infinity");
        }
        if (!columns.anyHas(Columns.INTEGER)) return;
        for (int col = 0; col < columns.size(); col++) {
            if (columns.has(col, Columns.INTEGER) && !columns.has(col, Columns.LOWER | Columns.UPPER)) {
                columns.setUpper(col, 1);
            }
        }
    }
}
