package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Turns the working tableau into a step, with the coming move marked in its text. */
final class Snapshot {
    private Snapshot() {}

    static Step.Tableau of(Table table, String title, @Nullable Move move) {
        int n = table.columns();
        return new Step.Tableau(
                list(n, table::name),
                list(table.rows(), row -> table.name(table.basic(row))),
                list(table.rows(), row -> list(n, col -> table.entry(row, col))),
                Fractions.named(n, table::name, table::value),
                table.goal().name(),
                list(n, table::price),
                table.objective(),
                title + "\n" + grid(table, move).text() + resting(table));
    }

    private static <T> List<T> list(int count, IntFunction<T> item) {
        return IntStream.range(0, count).mapToObj(item).toList();
    }

    private static Grid grid(Table table, @Nullable Move move) {
        Grid grid = new Grid().row("basis");
        for (int col = 0; col < table.columns(); col++) grid.cell(table.name(col));
        grid.bar().cell("value");
        boolean downColumn = move != null && !move.dual() && !move.ratios().isEmpty();
        if (downColumn) grid.bar().alignLeft().cell("ratio");
        grid.rule();
        for (int row = 0; row < table.rows(); row++) {
            grid.row(table.name(table.basic(row)));
            for (int col = 0; col < table.columns(); col++) {
                String entry = show(table.entry(row, col));
                grid.cell(move != null && move.row() == row && move.col() == col ? "[" + entry + "]" : entry);
            }
            grid.cell(show(table.value(table.basic(row))));
            if (move != null && downColumn) grid.cell(ratio(table, move, row));
        }
        grid.rule().row(table.goal().name());
        for (int col = 0; col < table.columns(); col++) {
            grid.cell(table.price(col).toString());
        }
        grid.cell(table.objective().toString());
        if (move != null && move.dual()) {
            grid.row("ratio");
            for (int col = 0; col < table.columns(); col++) {
                BigFraction ratio = move.ratios().get(col);
                grid.cell(ratio == null ? "-" : show(ratio));
            }
        }
        return grid;
    }

    /** Returns the distance from a basic variable to the bound ahead of it, over the speed at which it closes. */
    private static String ratio(Table table, Move move, int row) {
        BigFraction ratio = move.ratios().get(row);
        if (ratio == null) return "-";
        BigFraction speed = table.entry(row, move.col()).multiply(-move.direction());
        BigFraction value = table.value(table.basic(row));
        BigFraction bound = value.add(ratio.multiply(speed));
        BigFraction[] ends = speed.signum() > 0 ? new BigFraction[] {bound, value} : new BigFraction[] {value, bound};
        String distance = isZero(ends[1])
                ? Fractions.operand(ends[0])
                : "(" + show(ends[0]) + (ends[1].signum() > 0 ? " - " : " + ") + show(ends[1].abs()) + ")";
        return distance + " / " + Fractions.operand(speed.abs()) + " = " + show(ratio);
    }

    /** Lists the nonbasic variables that a reader would wrongly take to be at a lower bound of zero. */
    private static String resting(Table table) {
        List<String> places = new ArrayList<>();
        for (int col = 0; col < table.columns(); col++) {
            if (table.isBasic(col) || table.isArtificial(col)) continue;
            Unknown unknown = table.unknown(col);
            String place = unknown.isFree()
                    ? "free"
                    : unknown.isFixed() ? "fixed" : table.canMove(col, 1) ? "lower bound" : "upper bound";
            if (isZero(table.value(col)) && !table.canMove(col, -1) && !unknown.isFixed()) continue;
            places.add(unknown.name() + " = " + show(table.value(col)) + " (" + place + ")");
        }
        return places.isEmpty() ? "" : "\n" + Prose.lines("  nonbasic: " + String.join(", ", places));
    }
}
