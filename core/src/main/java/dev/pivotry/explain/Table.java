package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The working tableau. Row i says {@code sum of entry(i, j) x_j = constant}, with a unit column under its basic
 * variable. The objective row says {@code z + sum of price(j) x_j = constant}, whichever the sense. Each variable's
 * value is kept beside the rows, so a nonbasic variable may rest on either bound.
 */
final class Table {
    private final List<Unknown> unknowns;

    /** The columns from here on are artificial. */
    private final int real;

    /** After its entries, each row has its weights as a combination of the model's rows. */
    private final BigFraction[][] rows;

    private final BigFraction[] values;
    private final int[] basis;
    private int columns;
    private Goal goal = new Goal("", false, BigFraction.ZERO, col -> Amount.ZERO);
    private Amount[] prices = new Amount[0];

    /** What the tableau optimises. */
    record Goal(String name, boolean maximise, BigFraction constant, IntFunction<Amount> cost) {}

    Table(List<Unknown> unknowns, int real, BigFraction[][] rows, BigFraction[] values, int[] basis) {
        this.unknowns = new ArrayList<>(unknowns);
        this.real = real;
        this.rows = Arrays.stream(rows).map(BigFraction[]::clone).toArray(BigFraction[][]::new);
        this.values = values.clone();
        this.basis = basis.clone();
        columns = unknowns.size();
    }

    Table copy() {
        Table copy = new Table(unknowns, real, rows, values, basis);
        copy.columns = columns;
        copy.goal = goal;
        copy.prices = prices;
        return copy;
    }

    int rows() {
        return rows.length;
    }

    int columns() {
        return columns;
    }

    Unknown unknown(int col) {
        return unknowns.get(col);
    }

    String name(int col) {
        return unknown(col).name();
    }

    BigFraction entry(int row, int col) {
        return rows[row][col];
    }

    BigFraction weight(int row, int modelRow) {
        return rows[row][unknowns.size() + modelRow];
    }

    BigFraction value(int col) {
        return values[col];
    }

    int basic(int row) {
        return basis[row];
    }

    boolean isBasic(int col) {
        return Arrays.stream(basis).anyMatch(basic -> basic == col);
    }

    boolean isArtificial(int col) {
        return col >= real;
    }

    /** Returns the artificial variables that are still in the tableau, by name, with their values. */
    Map<String, BigFraction> artificials() {
        return Fractions.named(columns - real, k -> name(real + k), k -> values[real + k]);
    }

    boolean artificialsAreZero() {
        return artificials().values().stream().allMatch(Fractions::isZero);
    }

    /** Takes the artificial columns, which must be nonbasic, out of sight. */
    void dropArtificials() {
        columns = real;
    }

    /** Holds a variable at its value from now on. */
    void fix(int col) {
        unknowns.set(col, new Unknown(name(col), values[col], values[col]));
    }

    /** Replaces a variable's bounds, and leaves its value. */
    void rebound(int col, Unknown range) {
        unknowns.set(col, range);
    }

    Goal goal() {
        return goal;
    }

    /** Returns the goal of phase 1: the least sum of the artificial variables. */
    Goal infeasibility(String name) {
        return new Goal(
                name, false, BigFraction.ZERO, col -> isArtificial(col) ? Amount.of(BigFraction.ONE) : Amount.ZERO);
    }

    void aimAt(Goal next) {
        goal = next;
        prices = new Amount[unknowns.size()];
        Arrays.setAll(prices, col -> combined(col).plus(goal.cost().apply(col).times(-1)));
    }

    Amount price(int col) {
        return prices[col];
    }

    Amount dual(int modelRow) {
        return combined(unknowns.size() + modelRow);
    }

    /** Returns the sum of a column's entries, each times the cost of its row's basic variable. */
    private Amount combined(int col) {
        Amount sum = Amount.ZERO;
        for (int row = 0; row < rows.length; row++) {
            if (!isZero(rows[row][col])) {
                sum = sum.plus(goal.cost().apply(basis[row]).times(rows[row][col]));
            }
        }
        return sum;
    }

    Amount objective() {
        Amount sum = Amount.of(goal.constant());
        for (int col = 0; col < columns; col++) {
            sum = sum.plus(goal.cost().apply(col).times(values[col]));
        }
        return sum;
    }

    /** Returns the direction, 1 or -1, in which a variable improves the objective, or 0 if it is not free to. */
    int improving(int col) {
        int direction = prices[col].signum() * (goal.maximise() ? -1 : 1);
        return direction != 0 && canMove(col, direction) ? direction : 0;
    }

    boolean canMove(int col, int direction) {
        return unknown(col).canMove(values[col], direction);
    }

    /** Returns how far a row's basic variable must move to be within its bounds. */
    BigFraction shortfall(int row) {
        return unknown(basis[row]).nearest(values[basis[row]]).subtract(values[basis[row]]);
    }

    /** Returns how every variable changes when a nonbasic one moves one unit in a direction. */
    BigFraction[] edge(int col, int direction) {
        BigFraction[] edge = Fractions.zeros(values.length);
        edge[col] = BigFraction.of(direction);
        for (int row = 0; row < rows.length; row++) edge[basis[row]] = rows[row][col].multiply(-direction);
        return edge;
    }

    /** Moves the point and, unless the move is a flip, pivots. An artificial variable that leaves never returns. */
    void apply(Move move, Transcript transcript) {
        BigFraction[] edge = edge(move.col(), move.direction());
        for (int col = 0; col < values.length; col++) values[col] = values[col].add(edge[col].multiply(move.length()));
        if (!move.pivots()) return;
        Fractions.eliminate(rows, move.row(), move.col(), transcript);
        if (isArtificial(basis[move.row()])) fix(basis[move.row()]);
        basis[move.row()] = move.col();
        Amount factor = prices[move.col()].times(-1);
        Amount[] old = prices;
        prices = new Amount[old.length];
        Arrays.setAll(prices, col -> old[col].plus(factor.times(rows[move.row()][col])));
    }

    /** Returns something that is equal for two tableaux just if they have the same basis and point. */
    List<String> position() {
        return IntStream.range(0, columns)
                .mapToObj(col -> isBasic(col) ? "basic" : show(values[col]))
                .toList();
    }
}
