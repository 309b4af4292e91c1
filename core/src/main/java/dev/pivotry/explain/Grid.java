package dev.pivotry.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A table of text. The first column names the rows, and is repeated if the table is so wide that it is cut up. */
final class Grid {
    private static final int WIDTH = 120;

    private final List<List<String>> rows = new ArrayList<>();
    private final Set<Integer> ruled = new HashSet<>();
    private final Set<Integer> barred = new HashSet<>();
    private final Set<Integer> left = new HashSet<>(Set.of(0));

    /** Starts a row. */
    Grid row(String name) {
        rows.add(new ArrayList<>());
        return cell(name);
    }

    Grid cell(String text) {
        rows.get(rows.size() - 1).add(text);
        return this;
    }

    /** Draws a line down the left of the next cell's column. */
    Grid bar() {
        barred.add(rows.get(rows.size() - 1).size());
        return this;
    }

    /** Aligns the next cell's column on the left. */
    Grid alignLeft() {
        left.add(rows.get(rows.size() - 1).size());
        return this;
    }

    /** Draws a line above the next row. */
    Grid rule() {
        ruled.add(rows.size());
        return this;
    }

    String text() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int col = 0; col < row.size(); col++) widths[col] = Math.max(widths[col], width(row.get(col)));
        }
        List<String> panels = new ArrayList<>();
        for (int from = 1; from < widths.length; ) {
            int to = from + 1;
            int used = widths[0] + widths[from] + 5;
            while (to < widths.length && used + widths[to] + 3 <= WIDTH) {
                used += widths[to] + (barred.contains(to) ? 3 : 2);
                to++;
            }
            panels.add(panel(widths, from, to));
            from = to;
        }
        return String.join("\n  continued:\n", panels);
    }

    private String panel(int[] widths, int from, int to) {
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            StringBuilder rule = new StringBuilder("  " + "-".repeat(widths[0]));
            StringBuilder line = new StringBuilder("  " + padded(row, 0, widths[0]));
            for (int col = from; col < to; col++) {
                boolean bar = col == from || barred.contains(col);
                rule.append(bar ? "-+-" : "--").append("-".repeat(widths[col]));
                line.append(bar ? " | " : "  ").append(padded(row, col, widths[col]));
            }
            if (ruled.contains(row)) lines.add(rule.toString());
            lines.add(line.toString().stripTrailing());
        }
        return String.join("\n", lines);
    }

    private String padded(int row, int col, int width) {
        String cell = col < rows.get(row).size() ? rows.get(row).get(col) : "";
        String padding = " ".repeat(width - width(cell));
        return left.contains(col) ? cell + padding : padding + cell;
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
