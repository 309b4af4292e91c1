package dev.pivotry.io.matrix;

import dev.pivotry.io.text.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a transportation table, sorted by their parts.
 *
 * @param rows those of the costs, with the margin's
 * @param capacities the line that opens a table of capacities and those below it, or none
 */
record TransportLines(@Nullable TableLine heading, List<TableLine> rows, List<TableLine> capacities) {
    private static final String NO_ROW = "the file has no row of numbers, expected costs with supplies and demands";

    static TransportLines read(TextInput in) {
        TableLine heading = null;
        TableLine line = TableLine.next(in, TableLine.UNKNOWN);
        while (line != null && !isRowBelow(heading, line) && (isHeading(line) || isTitle(line, in.peekText()))) {
            if (line.indent() > 0 && line.holdsUnitsOf(heading)) {
                line.warn("skipped lines", 0, "the line is skipped as units");
            } else if (isHeading(line) && (heading == null || count(line) >= count(heading) - 1)) {
                heading = line;
            }
            line = TableLine.next(in, separatorBelow(heading, in.peekText()));
        }
        if (line == null) throw in.error(in.end(), NO_ROW);
        List<TableLine> rows = new ArrayList<>();
        for (char separator = line.separator(); line != null; line = TableLine.next(in, separator)) rows.add(line);
        if (rows.size() > 2 && numbersTheColumns(rows.get(0), rows.get(1))) heading = rows.remove(0);
        if (heading != null && heading.separator() != rows.get(0).separator()) heading = null;
        int end = 1;
        while (end < rows.size() && !opensCapacities(rows.get(end), heading)) end++;
        TransportLines lines = new TransportLines(
                heading, new ArrayList<>(rows.subList(0, end)), new ArrayList<>(rows.subList(end, rows.size())));
        lines.tidy();
        if (lines.rows.isEmpty()) throw rows.get(0).error(0, NO_ROW);
        return lines;
    }

    /** Returns the heading's separator if the next line surely has it too, whatever other marks its label holds. */
    private static char separatorBelow(@Nullable TableLine heading, String next) {
        if (heading == null || count(heading) < 3 || heading.separator() == TableLine.BLANKS) return TableLine.UNKNOWN;
        char separator = heading.separator();
        long own = next.chars().filter(mark -> mark == separator).count();
        long all = next.chars().filter(mark -> ";|\t,".indexOf(mark) >= 0).count();
        // Decimal commas are at most one more than the separators between them.
        return own > all - own + (endsWithMargin(heading) ? 0 : 1) ? separator : TableLine.UNKNOWN;
    }

    /** Returns whether a line runs from a label to an amount under a heading, so that its other cells must be costs. */
    private static boolean isRowBelow(@Nullable TableLine heading, TableLine line) {
        if (heading == null || count(heading) < 3 || heading.separator() != line.separator()) return false;
        boolean fits = line.separator() != TableLine.BLANKS && line.size() >= heading.size();
        return (fits || endsWithMargin(heading))
                && MarginWords.isWord(line.cell(line.indent()))
                && MarginWords.isNumber(line.cell(line.size() - 1));
    }

    private static boolean endsWithMargin(TableLine line) {
        return MarginWords.isMargin(line.cell(line.size() - 1));
    }

    private void tidy() {
        if (heading != null) rows.removeIf(row -> row.size() == heading.size() && repeats(row, heading));
        List<TableLine> last = capacities.isEmpty() ? rows : capacities;
        Set<String> labels = rows.stream()
                .filter(row -> count(row) > 1)
                .map(row -> row.cell(row.indent()))
                .collect(Collectors.toSet());
        while (last.size() > 2 && isFootnote(last.get(last.size() - 1), labels)) skipLast(last);
        // Without a row that is named as the margin, the row of totals is the margin.
        if (rows.stream().noneMatch(row -> MarginWords.isMargin(row.cell(row.indent())))) return;
        for (List<TableLine> table : List.of(rows, capacities)) {
            if (table.size() < 3) continue;
            TableLine line = table.get(table.size() - 1);
            if (MarginWords.isTotal(line.cell(line.indent()))) skipLast(table);
        }
    }

    private static void skipLast(List<TableLine> lines) {
        lines.remove(lines.size() - 1).warn("skipped lines", 0, "the line is no row of the table, and is skipped");
    }

    /** A row of capacities may be a label alone, but a label is short. */
    private static boolean isFootnote(TableLine line, Set<String> labels) {
        String text = line.cell(line.indent());
        return count(line) == 1 && MarginWords.isWord(text) && !labels.contains(text) && !MarginWords.isMargin(text);
    }

    private static int count(TableLine line) {
        return line.size() - line.indent();
    }

    /** Counts the cells of a kind, but for the first, which may be a label. */
    private static long count(TableLine line, Predicate<String> kind) {
        return IntStream.range(line.indent() + 1, line.size())
                .mapToObj(line::cell)
                .filter(kind)
                .count();
    }

    static boolean isHeading(TableLine line) {
        if (endsWithMargin(line) || count(line, MarginWords::isMargin) > 0) return true;
        long numbers = count(line, MarginWords::isNumber);
        long words = count(line, MarginWords::isWord);
        if (numbers == 0) {
            return words > 0
                    || !MarginWords.isNumber(line.cell(line.indent())) && count(line) > 1
                    || MarginWords.isWord(line.cell(line.indent()));
        }
        return words > numbers;
    }

    /** A title such as "Table 1" has a number, but is too short for a row, or lacks the table's separator. */
    private static boolean isTitle(TableLine line, String next) {
        String first = line.cell(line.indent());
        if (!MarginWords.isWord(first) || MarginWords.isMargin(first)) return false;
        if (count(line) == 2) return true;
        return line.separator() == TableLine.BLANKS
                && (next.matches(".*[,;|\t].*")
                        || count(line, MarginWords::isWord) >= count(line, MarginWords::isNumber));
    }

    /** Returns whether a line of numbers heads the columns, as what follows it shows. */
    private static boolean numbersTheColumns(TableLine line, TableLine next) {
        int corner = next.indent();
        if (line.indent() > corner && MarginWords.isWord(next.cell(corner))) return true;
        if (line.indent() > corner && counts(line, corner + 1, 0)) {
            return next.cell(corner).equals("0");
        }
        return line.size() == next.size() - 1
                && !MarginWords.isNumber(line.cell(corner))
                && !MarginWords.isMargin(line.cell(corner))
                && counts(line, corner + 1, 1);
    }

    /** Returns whether the cells from one on count up from a number. */
    static boolean counts(TableLine line, int from, int first) {
        return IntStream.range(from, line.size())
                .allMatch(k -> line.cell(k).equals(Integer.toString(first + k - from)));
    }

    private static boolean opensCapacities(TableLine line, @Nullable TableLine heading) {
        return MarginWords.titlesCapacities(line.cell(line.indent()))
                && (count(line, MarginWords::isNumber) == 0 || (heading != null && repeats(line, heading)));
    }

    /** Returns whether a line's cells, after its first, are those of the heading. */
    static boolean repeats(TableLine line, TableLine heading) {
        return count(line) > 1
                && IntStream.range(line.indent() + 1, line.size())
                        .allMatch(k -> line.cell(k).equals(heading.cell(k)));
    }
}
