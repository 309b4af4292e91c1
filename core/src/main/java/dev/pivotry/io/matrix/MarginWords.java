package dev.pivotry.io.matrix;

import dev.pivotry.io.text.NumberText;
import java.util.regex.Pattern;

/** The words of a transportation table. */
final class MarginWords {
    private static final String SUPPLY = "suppl(y|ies)|capacit(y|ies)|availab(le|ility)|stocks?|production";
    private static final String DEMAND = "demands?|require(d|ments?)|needs?|needed|orders?";

    /** With a number or a letter after it, as in "Demand 2", the word is a name. */
    private static final Pattern MARGIN =
            Pattern.compile("(?i)((total|max)[ _])?(" + SUPPLY + "|" + DEMAND + ") ?([(\\[].*)?:?");

    private static final Pattern OF_SUPPLY = Pattern.compile("(?i).*(?<![a-z])(" + SUPPLY + ")(?![a-z]).*");
    private static final Pattern OF_DEMAND = Pattern.compile("(?i).*(?<![a-z])(" + DEMAND + ")(?![a-z]).*");
    private static final Pattern CAPACITIES =
            Pattern.compile("(?i)(route[ _])?(capacit(y|ies)|limits?) ?([(\\[].*)?:?");
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum):?");
    private static final Pattern NOTHING =
            Pattern.compile("(?i)|-+|[.*xm\u2013\u2014\u00d7\u221e]|\\+?inf(inity)?|nan|#?n/?a|none|null|barred");

    private MarginWords() {}

    /** Returns whether a heading or a label is surely that of a margin. */
    static boolean isMargin(String cell) {
        return !isNumbered(cell) && MARGIN.matcher(cell).matches();
    }

    /** Most labels of a long table end in a digit, which spares them the patterns. */
    private static boolean isNumbered(String cell) {
        return !cell.isEmpty()
                && NumberText.isDigit(cell.charAt(cell.length() - 1))
                && cell.indexOf('(') < 0
                && cell.indexOf('[') < 0;
    }

    /** Returns whether a label is that of a spreadsheet's sums. */
    static boolean isTotal(String cell) {
        return TOTAL.matcher(cell).matches();
    }

    /** Returns whether the margins' names say that the rows are destinations, and the columns sources. */
    static boolean areSwapped(String column, String row) {
        if (OF_DEMAND.matcher(row).matches()) return false;
        return OF_DEMAND.matcher(column).matches()
                || (OF_SUPPLY.matcher(row).matches()
                        && !OF_SUPPLY.matcher(column).matches());
    }

    /** Returns whether a cell could be the title of a table of capacities. */
    static boolean titlesCapacities(String cell) {
        return !isNumbered(cell) && CAPACITIES.matcher(cell).matches();
    }

    /** Returns whether a cell says that there is no number: a barred route, or no capacity. */
    static boolean isNothing(String cell) {
        return (cell.isEmpty() || !(NumberText.isDigit(cell.charAt(0)) || isNumbered(cell)))
                && NOTHING.matcher(cell).matches();
    }

    static boolean isNumber(String cell) {
        return !isNothing(cell) && TableNumbers.looksLikeValue(cell);
    }

    /** Returns whether a cell can only be a name. */
    static boolean isWord(String cell) {
        return !isNothing(cell) && !TableNumbers.looksLikeValue(cell);
    }
}
