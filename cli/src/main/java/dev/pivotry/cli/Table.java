package dev.pivotry.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Lines of text in aligned columns. */
final class Table {
    private final String alignment;
    private final List<String[]> rows = new ArrayList<>();

    /** Starts a table with one letter for each column: l to align it left, r to align it right. */
    Table(String alignment) {
        this.alignment = alignment;
    }

    Table add(String... cells) {
        rows.add(cells);
        return this;
    }

    void print(Writer out) throws IOException {
        out.write(toString());
    }

    /** Returns the lines, each with its line end. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        int[] widths = new int[alignment.length()];
        for (String[] row : rows) {
            for (int k = 0; k < row.length; k++) widths[k] = Math.max(widths[k], width(row[k]));
        }
        for (String[] row : rows) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < row.length; k++) {
                String padding = " ".repeat(widths[k] - width(row[k]));
                line.append(alignment.charAt(k) == 'r' ? padding + row[k] : row[k] + padding)
                        .append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
