package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.compare;
import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;

import dev.pivotry.explain.Step.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Says why a move is made, from the tableau as it is before the move. */
final class Wording {
    private Wording() {}

    static String rises(int direction) {
        return direction > 0 ? "rises" : "falls";
    }

    /** Says why the variable of a primal move was picked. */
    static String entering(Table table, Move move, Reason reason) {
        int col = move.col();
        String name = table.name(col);
        String z = table.goal().name();
        String start = name + (move.pivots() ? " enters" : " moves") + ": its entry in the " + z + " row is "
                + table.price(col) + ", so " + z + " ";
        if (reason == Reason.OTHER_OPTIMUM) {
            return start + "stays the same as " + name + " " + rises(move.direction()) + ".";
        }
        String effect = start + rises(table.goal().maximise() ? 1 : -1) + " by " + Choices.rate(table, col)
                + " for each unit that " + name + " " + rises(move.direction());
        if (reason == Reason.BLAND) {
            return effect + ". It is the first column that improves "
                    + (table.price(col).hasM() ? "the multiple of M." : z + ".");
        }
        List<String> equals = names(
                table.columns(),
                other -> other != col
                        && table.improving(other) != 0
                        && Choices.rate(table, other).compareTo(Choices.rate(table, col)) == 0,
                table::name);
        return effect + (equals.isEmpty() ? ", the best rate." : ", the best rate. " + tie(equals, "the first column"));
    }

    /** Says what ends a primal move. */
    static String blocking(Table table, Move move, Reason reason, Rules.Ties ties) {
        String name = table.name(move.col());
        if (move.isEndless()) {
            return "No row has a ratio: as " + name + " " + rises(move.direction())
                    + ", no variable comes nearer to a bound.";
        }
        List<String> equals = tied(move, move.row(), move.length(), row -> table.name(table.basic(row)));
        String reached = show(table.value(move.col()).add(move.change()));
        if (!move.pivots()) {
            return "It reaches its own " + side(move.direction()) + " bound, " + reached + ", "
                    + (equals.isEmpty()
                            ? "before any basic variable reaches one"
                            : "just as " + Prose.list(equals) + (equals.size() == 1 ? " reaches" : " reach")
                                    + " a bound")
                    + ". So it flips to that bound and stays nonbasic: there is no pivot, and only the values change.";
        }
        int leaving = table.basic(move.row());
        BigFraction speed = table.entry(move.row(), move.col()).multiply(-move.direction());
        BigFraction bound = table.value(leaving).add(speed.multiply(move.length()));
        String place = isZero(bound) ? "0" : "its " + side(speed.signum()) + " bound, " + show(bound) + ",";
        String why = isZero(move.length())
                ? "its ratio is 0, since it is on its bound already."
                : "it has the least ratio, and reaches " + place + " when " + name + " is " + reached + ".";
        return table.name(leaving) + " leaves: " + why
                + (equals.isEmpty() ? "" : " " + tie(equals, rowRule(reason, ties)));
    }

    /** Says why the dual method picked a row. */
    static String outside(Table table, int row, Reason reason, Rules.Ties ties) {
        int col = table.basic(row);
        BigFraction shortfall = table.shortfall(row);
        String text = table.name(col) + " must leave: it is " + show(table.value(col)) + ", "
                + (shortfall.signum() > 0 ? "below its lower" : "above its upper") + " bound of "
                + show(table.value(col).add(shortfall));
        if (reason == Reason.BLAND) return text + ", and is the first variable that breaks a bound.";
        List<String> equals = names(
                table.rows(),
                other -> other != row && compare(table.shortfall(other).abs(), shortfall.abs()) == 0,
                other -> table.name(table.basic(other)));
        return text + ", and no variable is further out."
                + (equals.isEmpty() ? "" : " " + tie(equals, rowRule(reason, ties)));
    }

    /** Says why the dual method picked a column. */
    static String repairing(Table table, Move move) {
        BigFraction least = Objects.requireNonNull(move.ratios().get(move.col()));
        List<String> equals = tied(move, move.col(), least, table::name);
        String z = table.goal().name();
        return table.name(move.col()) + " enters: of the variables that can "
                + (table.shortfall(move.row()).signum() > 0 ? "raise " : "lower ") + table.name(table.basic(move.row()))
                + ", it has the least ratio, " + show(least) + ", so the " + z + " row stays optimal."
                + (equals.isEmpty() ? "" : " " + tie(equals, "the first column"));
    }

    /** Says what a pivot does to the rows of a tableau. */
    static String rowOperations(Table table, Move move) {
        int m = table.rows();
        return rowOperations(
                m + 1,
                move.row(),
                row -> row < m ? Amount.of(table.entry(row, move.col())) : table.price(move.col()),
                row -> row < m ? table.name(table.basic(row)) : table.goal().name());
    }

    /** Says how a column becomes a unit column; nothing if it is one. */
    static String rowOperations(int rows, int pivotRow, IntFunction<Amount> column, IntFunction<String> names) {
        List<String> others = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            Amount factor = column.apply(row);
            if (row == pivotRow || factor.signum() == 0) continue;
            Amount size = factor.times(factor.signum());
            String multiple = size.hasM() ? "(" + size + ") " : size.toString().equals("1") ? "" : size + " ";
            others.add(names.apply(row) + (factor.signum() > 0 ? " - " : " + ") + multiple + "P");
        }
        BigFraction pivot = column.apply(pivotRow).plain();
        boolean unit = compare(pivot, BigFraction.ONE) == 0;
        if (unit && others.isEmpty()) return "";
        return "Row operations: P = row " + names.apply(pivotRow) + (unit ? "" : " / " + Fractions.operand(pivot))
                + (others.isEmpty() ? "." : "; then " + Prose.list(others) + ".");
    }

    /** Says what a move did to the objective. */
    static String effect(Table after, Amount before, Move move) {
        String z = after.goal().name();
        int order = after.objective().compareTo(before);
        if (order != 0) {
            return "Now " + z + " has " + (order > 0 ? "risen" : "fallen") + " to " + after.objective() + ".";
        }
        return (isZero(move.length()) ? "The pivot is degenerate: the point stays where it is, and " : "Still ") + z
                + " = " + before + ".";
    }

    /** Says why no move improves the objective. */
    static String optimal(Table table) {
        String z = table.goal().name();
        boolean ordinary = IntStream.range(0, table.columns())
                        .allMatch(
                                col -> table.price(col).signum() * (table.goal().maximise() ? 1 : -1) >= 0)
                && IntStream.range(0, table.columns()).allMatch(col -> table.isBasic(col) || !table.canMove(col, -1));
        String verb = table.goal().maximise() ? "raise " : "lower ";
        return ordinary
                ? "No entry of the " + z + " row is " + (table.goal().maximise() ? "negative" : "positive")
                        + ", so no variable can " + verb + z + "."
                : "No variable can " + verb + z + " by a move that its bounds allow.";
    }

    private static String side(int direction) {
        return direction > 0 ? "upper" : "lower";
    }

    private static String rowRule(Reason reason, Rules.Ties ties) {
        if (reason == Reason.BLAND || reason == Reason.OTHER_OPTIMUM) return "the variable whose column comes first";
        return ties == Rules.Ties.FIRST ? "the first row" : "the last row";
    }

    private static String tie(List<String> others, String winner) {
        return "The tie with " + Prose.list(others) + " goes to " + winner + ".";
    }

    private static List<String> tied(Move move, int winner, BigFraction least, IntFunction<String> name) {
        return move.ratios().entrySet().stream()
                .filter(entry -> entry.getKey() != winner && compare(entry.getValue(), least) == 0)
                .map(entry -> name.apply(entry.getKey()))
                .toList();
    }

    private static List<String> names(int count, IntPredicate wanted, IntFunction<String> name) {
        return IntStream.range(0, count).filter(wanted).mapToObj(name).toList();
    }
}
