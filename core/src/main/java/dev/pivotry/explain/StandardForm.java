package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.show;

import dev.pivotry.lp.rational.RationalProblem;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A model as equations, with a slack for each inequality. Bounds stay with their variables. */
final class StandardForm {
    static final int NO_SLACK = -1;

    /** A row of the model, with an entry for each unknown. */
    record Equation(int row, List<BigFraction> entries, BigFraction rhs, int slack) {}

    private final Problem problem;
    private final RationalProblem numbers;
    private final List<Unknown> unknowns = new ArrayList<>();
    private final List<Equation> equations = new ArrayList<>();

    StandardForm(Problem problem, Transcript transcript) {
        this.problem = problem;
        numbers = RationalProblem.of(problem, transcript.run());
        transcript.requireReadable(Stream.of(
                        Stream.of(numbers.constant()),
                        IntStream.range(0, numbers.start(problem.columns())).mapToObj(numbers::value),
                        IntStream.range(0, problem.columns()).mapToObj(numbers::cost),
                        IntStream.range(0, problem.columns())
                                .mapToObj(this::variable)
                                .flatMap(x -> x.rests().stream()),
                        IntStream.range(0, problem.rows())
                                .mapToObj(this::activity)
                                .flatMap(x -> x.rests().stream()))
                .flatMap(Function.identity())
                .toArray(BigFraction[]::new));
        for (int col = 0; col < problem.columns(); col++) unknowns.add(variable(col));
        int[] slacks = new int[problem.rows()];
        for (int row = 0; row < slacks.length; row++) {
            BigFraction lower = numbers.rowLower(row);
            BigFraction upper = numbers.rowUpper(row);
            slacks[row] = activity(row).isFixed() || activity(row).isFree() ? NO_SLACK : unknowns.size();
            if (slacks[row] == NO_SLACK) continue;
            BigFraction width = lower == null || upper == null ? null : upper.subtract(lower);
            unknowns.add(new Unknown(unused("s" + (row + 1)), BigFraction.ZERO, width));
        }
        for (int row = 0; row < slacks.length; row++) {
            BigFraction upper = numbers.rowUpper(row);
            BigFraction rhs = upper != null ? upper : numbers.rowLower(row);
            if (rhs == null) continue;
            BigFraction[] entries = Fractions.zeros(unknowns.size());
            for (int col = 0; col < problem.columns(); col++) entries[col] = entry(row, col);
            if (slacks[row] != NO_SLACK) entries[slacks[row]] = BigFraction.of(upper != null ? 1 : -1);
            equations.add(new Equation(row, List.of(entries), rhs, slacks[row]));
        }
    }

    Problem problem() {
        return problem;
    }

    /** Returns the model's variables, and then the slacks. */
    List<Unknown> unknowns() {
        return unknowns;
    }

    List<Equation> equations() {
        return equations;
    }

    void drop(int row) {
        equations.removeIf(equation -> equation.row() == row);
    }

    /** Replaces the bounds of one of the model's variables. */
    void rebound(int col, Unknown range) {
        unknowns.set(col, range);
    }

    private Unknown variable(int col) {
        return new Unknown(problem.columnName(col), numbers.columnLower(col), numbers.columnUpper(col));
    }

    /** Returns the left side of a row of the model, as a variable with the row's name and bounds. */
    Unknown activity(int row) {
        return new Unknown(problem.rowName(row), numbers.rowLower(row), numbers.rowUpper(row));
    }

    BigFraction entry(int row, int col) {
        return numbers.get(row, col);
    }

    /** Returns the cost of any column of a tableau; only the model's variables have one. */
    BigFraction cost(int col) {
        return col < problem.columns() ? numbers.cost(col) : BigFraction.ZERO;
    }

    BigFraction constant() {
        return numbers.constant();
    }

    boolean maximises() {
        return problem.sense() == Sense.MAXIMIZE;
    }

    String name(int col) {
        return unknowns.get(col).name();
    }

    String objectiveName() {
        return unused("z");
    }

    /** Returns a name that no variable of the model has. */
    String unused(String wanted) {
        StringBuilder name = new StringBuilder(wanted);
        while (problem.columnIndex(name.toString()) >= 0) name.append('\'');
        return name.toString();
    }

    Table.Goal goal() {
        return new Table.Goal(objectiveName(), maximises(), constant(), col -> Amount.of(cost(col)));
    }

    /** Returns the objective as a sum. */
    String objective() {
        int n = problem.columns();
        return Fractions.sum(n + 1, col -> col < n ? cost(col) : constant(), col -> col < n ? name(col) : "");
    }

    /** Prints the form, and says what was done to reach it. */
    void describe(Transcript transcript) {
        transcript.heading("Standard form");
        List<String> lines = new ArrayList<>();
        lines.add("  " + (maximises() ? "maximise " : "minimise ") + objectiveName() + " = " + objective());
        for (Equation equation : equations) {
            lines.add("  " + problem.rowName(equation.row()) + ": "
                    + Fractions.sum(unknowns.size(), equation.entries()::get, this::name) + " = "
                    + show(equation.rhs()));
        }
        List<String> ordinary =
                unknowns.stream().filter(Unknown::isOrdinary).map(Unknown::name).toList();
        if (!ordinary.isEmpty()) lines.add("  " + String.join(", ", ordinary) + " >= 0");
        unknowns.stream()
                .filter(unknown -> !unknown.isOrdinary())
                .forEach(unknown -> lines.add("  " + unknown.range()));
        transcript.note(lines.toArray(String[]::new));
        String[] remarks = remarks();
        if (remarks.length > 0) transcript.note(remarks);
    }

    private String[] remarks() {
        List<String> remarks = new ArrayList<>();
        if (unknowns.size() > problem.columns()) {
            remarks.add("Each inequality has become an equation with a slack variable: sK is the room that is left in"
                    + " row K.");
        }
        for (int row = 0; row < problem.rows(); row++) {
            Unknown activity = activity(row);
            if (activity.isFree()) remarks.add("Row " + activity.name() + " has no bound, and is left out.");
            if (activity.rests().size() == 2) {
                remarks.add("Row " + activity.name() + " has a range, " + activity.range()
                        + ", whose width is the upper bound of its slack.");
            }
        }
        if (unknowns.stream().anyMatch(unknown -> !unknown.isOrdinary() && !unknown.isFree())) {
            remarks.add("Bounds get no rows of their own: a nonbasic variable rests on one of its bounds, and the ratio"
                    + " test watches both.");
        }
        if (unknowns.stream().anyMatch(Unknown::isFree)) {
            remarks.add("A free variable need not be split in two. It starts at 0, may enter by rising or by falling,"
                    + " and never leaves, since no bound stops it.");
        }
        return remarks.toArray(String[]::new);
    }
}
