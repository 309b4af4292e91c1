package dev.pivotry.io.matrix;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.pivotry.io.text.NumberText;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one table as numbers, which all have a decimal point or all a decimal comma. */
final class TableNumbers {
    /** Its mark could be a decimal mark, or could part thousands. */
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** What was meant as a value, though it may be none. */
    private static final Pattern VALUE = Pattern.compile(
            "(?i)[-+(]?[$\u20ac\u00a3]?[.,]?\\d[-+\\d.,/%'ed )\u20ac]*|[-+]?(nan|inf|infinity)|#?n/?a|#\\S+[!?]");

    private char mark;
    private long markLine;
    private boolean markIsSure;
    private @Nullable InputException doubt;

    static boolean looksLikeValue(String cell) {
        if (cell.isEmpty()) return false;
        char first = cell.charAt(0);
        if (Character.isLetter(first) && "nNiI".indexOf(first) < 0) return false;
        return (NumberText.isDigit(first) && isPlain(cell))
                || VALUE.matcher(cell).matches();
    }

    private static boolean isPlain(String cell) {
        for (int k = 0; k < cell.length(); k++) {
            if (!NumberText.isDigit(cell.charAt(k)) && cell.charAt(k) != '.') return false;
        }
        return true;
    }

    double read(TableLine line, int index) {
        String cell = line.cell(index);
        boolean comma = cell.indexOf(',') >= 0;
        double value = parse(comma ? cell.replace(',', '.') : cell);
        if (!Double.isFinite(value)) throw line.notANumber(index);
        if (comma || cell.indexOf('.') >= 0) noteMark(line, index, comma ? ',' : '.');
        return value;
    }

    /** Returns the number that has a decimal point or none, or NaN. */
    static double parse(String cell) {
        char last = cell.isEmpty() ? ' ' : cell.charAt(cell.length() - 1);
        // Java's own forms, such as 1f and 0x1p3, are no numbers here.
        if (!(NumberText.isDigit(last) || last == '.') || cell.indexOf('x') >= 0 || cell.indexOf('X') >= 0) {
            return Double.NaN;
        }
        try {
            return JavaDoubleParser.parseDouble(NumberText.withPlainExponent(cell));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Returns the decimal mark if a number has put it beyond doubt, and otherwise 0. */
    char sureMark() {
        return markIsSure ? mark : 0;
    }

    private void noteMark(TableLine line, int index, char found) {
        if (found == mark && markIsSure) return;
        String cell = TextInput.quote(line.cell(index));
        if (mark != 0 && found != mark) {
            throw line.error(
                    index,
                    "found " + cell + ", expected a decimal " + (mark == '.' ? "point" : "comma") + " as on line "
                            + markLine + ", and no thousands separators");
        }
        if (mark == 0) markLine = line.number();
        mark = found;
        boolean usual = (found == ',') == (line.separator() == ';');
        markIsSure = usual || !GROUPED.matcher(line.cell(index)).matches();
        if (markIsSure || doubt != null) return;
        doubt = line.error(
                index,
                found == ','
                        ? cell + " is ambiguous, expected a decimal point and no thousands separators"
                        : cell + " is read with a decimal point; if that parts thousands, save the file without it");
    }

    /** After the last cell, objects if no number has shown what the mark means. */
    void finish(Listener listener) {
        if (markIsSure || doubt == null) return;
        if (mark == ',') throw doubt;
        listener.warning(doubt.getMessage());
    }
}
