package dev.pivotry.io.basis;

import dev.pivotry.model.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The column and the row that a line of a basis file names. No file declares its layout, so the reading whose names the
 * model knows is taken.
 *
 * @param column the first name
 * @param row the second, or empty
 */
record Names(String column, String row) {
    /** A field of the fixed layout has 8 characters, and 2 blanks follow it. */
    private static final int FIELD = 10;

    private static final int WIDTH = 8;

    /**
     * Reads what follows a line's type. If no reading holds, returns the one that best explains the fault.
     *
     * @param text the line from its first name on
     * @param paired whether a row must follow the column
     */
    static Names read(String text, boolean paired, Problem problem) {
        List<Names> readings = new ArrayList<>(3);
        boolean wide = text.contains("  ") || text.contains("\t");
        Names fixed = fixed(text);
        if (fixed != null) readings.add(fixed);
        if (wide || !paired) readings.add(split(text, true));
        readings.add(split(text, false));
        Names best = readings.get(readings.size() - 1);
        for (Names names : readings) {
            if (problem.columnIndex(names.column) < 0) continue;
            if (!paired || problem.rowIndex(names.row) >= 0) return names;
            if (problem.columnIndex(best.column) < 0) best = names;
        }
        return best;
    }

    private static @Nullable Names fixed(String text) {
        boolean parted = part(text, WIDTH, FIELD).isEmpty()
                && part(text, FIELD + WIDTH, 2 * FIELD).isEmpty();
        return parted ? new Names(part(text, 0, WIDTH), part(text, FIELD, FIELD + WIDTH)) : null;
    }

    private static String part(String text, int from, int to) {
        return text.substring(Math.min(from, text.length()), Math.min(to, text.length()))
                .strip();
    }

    /** Parts the fields at any white space or, if {@code wide}, only at a tab or two blanks. */
    private static Names split(String text, boolean wide) {
        int end = fieldEnd(text, wide);
        String rest = text.substring(end).stripLeading();
        return new Names(part(text, 0, end), part(rest, 0, fieldEnd(rest, wide)));
    }

    private static int fieldEnd(String text, boolean wide) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) == '\t' || text.startsWith(wide ? "  " : " ", at)) return at;
        }
        return text.length();
    }

    /** Returns the names as a line holds them: in the fixed layout if they fit, and two blanks apart in any case. */
    String text() {
        return row.isEmpty() ? column : column + " ".repeat(Math.max(FIELD - WIDTH, FIELD - column.length())) + row;
    }
}
