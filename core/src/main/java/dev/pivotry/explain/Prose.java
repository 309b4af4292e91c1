package dev.pivotry.explain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Lays out sentences. */
final class Prose {
    private static final int WIDTH = 100;

    private Prose() {}

    /** Starts each paragraph on a new line and wraps it. An indented one stays so; an empty one is left out. */
    static String lines(String... paragraphs) {
        return Arrays.stream(paragraphs)
                .filter(paragraph -> !paragraph.isEmpty())
                .map(Prose::wrap)
                .collect(Collectors.joining("\n"));
    }

    private static String wrap(String paragraph) {
        String indent = paragraph.startsWith(" ") ? "      " : "";
        StringBuilder text = new StringBuilder();
        String rest = paragraph;
        while (rest.length() > WIDTH) {
            int cut = WIDTH;
            while (cut > indent.length() && !breaks(rest, cut)) cut--;
            if (cut <= indent.length()) break;
            text.append(rest, 0, cut).append('\n');
            rest = indent + rest.substring(cut + 1);
        }
        return text.append(rest).toString();
    }

    /** A line may break at a blank, but not next to an equals sign or before the P of a row operation. */
    private static boolean breaks(String text, int at) {
        return text.charAt(at) == ' '
                && text.charAt(at - 1) != '='
                && !text.startsWith("=", at + 1)
                && !text.startsWith("P", at + 1);
    }

    /** Returns a, b and c. */
    static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Returns 1 row, or 2 rows. */
    static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
