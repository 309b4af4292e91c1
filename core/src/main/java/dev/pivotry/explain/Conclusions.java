package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;

import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the answer and its proof from the last tableau, in the model's own terms. */
final class Conclusions {
    private final StandardForm form;
    private final Problem problem;
    private final Transcript transcript;

    Conclusions(StandardForm form, Transcript transcript) {
        this.form = form;
        this.problem = form.problem();
        this.transcript = transcript;
    }

    private Map<String, BigFraction> byColumn(IntFunction<BigFraction> values) {
        return Fractions.named(problem.columns(), problem::columnName, values);
    }

    private Map<String, BigFraction> byRow(IntFunction<BigFraction> values) {
        return Fractions.named(problem.rows(), problem::rowName, values);
    }

    void optimum(Table table, String why) {
        Map<String, BigFraction> values = byColumn(table::value);
        Map<String, BigFraction> duals = byRow(row -> table.dual(row).plain());
        List<String> resting = IntStream.range(0, table.rows())
                .map(table::basic)
                .filter(col -> !table.canMove(col, 1) || !table.canMove(col, -1))
                .mapToObj(table::name)
                .toList();
        String z = form.objectiveName();
        String text = Prose.lines(
                why + " The optimum is",
                "  " + z + " = " + table.objective() + (values.isEmpty() ? "" : " at " + Fractions.assignments(values)),
                duals.isEmpty() ? "" : "The dual values, the change in " + z + " per unit of each right-hand side, are",
                duals.isEmpty() ? "" : "  " + Fractions.assignments(duals),
                form.unknowns().size() == problem.columns()
                        ? ""
                        : "An inequality's dual value is the " + z
                                + " row's entry under its slack, negated for a >= row.",
                resting.isEmpty()
                        ? ""
                        : "The optimum is degenerate, with " + Prose.list(resting)
                                + " basic but on a bound, so other dual values may be right too.");
        transcript.heading("Result: optimal");
        transcript.conclude(
                Status.OPTIMAL,
                new Step.Optimum(
                        table.objective().plain(),
                        values,
                        duals,
                        byColumn(col -> table.price(col).plain().negate()),
                        text));
    }

    void unbounded(Table table, Move move) {
        BigFraction[] edge = table.edge(move.col(), move.direction());
        String t = form.unused("t");
        List<String> lines = new ArrayList<>(List.of("For every " + t + " >= 0 this point is feasible:"));
        for (int col = 0; col < problem.columns(); col++) {
            lines.add(line(form.name(col), table.value(col), edge[col], t));
        }
        lines.add("and the objective " + Wording.rises(form.maximises() ? 1 : -1) + " without end:");
        BigFraction slope = table.price(move.col()).plain().multiply(-move.direction());
        lines.add(line(form.objectiveName(), table.objective().plain(), slope, t));
        transcript.heading("Result: unbounded");
        transcript.conclude(
                Status.UNBOUNDED,
                new Step.Unbounded(
                        byColumn(table::value), byColumn(col -> edge[col]), Prose.lines(lines.toArray(String[]::new))));
    }

    /** Returns an indented x = 2 + 3 t. */
    static String line(String name, BigFraction start, BigFraction slope, String t) {
        return "  " + name + " = " + Fractions.sum(2, k -> k == 0 ? start : slope, k -> k == 0 ? "" : t);
    }

    /** Adds up the rows with weights that are positive on lower bounds, and shows that the sum cannot hold. */
    void infeasible(String why, IntFunction<BigFraction> weights) {
        BigFraction[] left = Fractions.zeros(problem.columns());
        BigFraction right = BigFraction.ZERO;
        boolean equation = true;
        List<String> lines = new ArrayList<>(List.of(why + " To see that no point is feasible, add up"));
        for (int row = 0; row < problem.rows(); row++) {
            BigFraction weight = weights.apply(row);
            if (isZero(weight)) continue;
            int index = row;
            Unknown activity = form.activity(row);
            BigFraction bound = Objects.requireNonNull(activity.bound(-weight.signum()));
            lines.add("  " + show(weight) + " times " + activity.name() + " ("
                    + Fractions.sum(left.length, col -> form.entry(index, col), form::name)
                    + (activity.isFixed() ? " = " : weight.signum() > 0 ? " >= " : " <= ") + show(bound) + ")");
            for (int col = 0; col < left.length; col++) {
                left[col] = left[col].add(weight.multiply(form.entry(row, col)));
            }
            right = right.add(weight.multiply(bound));
            equation &= activity.isFixed();
        }
        lines.add("which gives");
        lines.add("  " + Fractions.sum(left.length, col -> left[col], form::name) + (equation ? " = " : " >= ")
                + show(right));
        BigFraction most = BigFraction.ZERO;
        List<String> ranges = new ArrayList<>();
        for (int col = 0; col < left.length; col++) {
            if (isZero(left[col])) continue;
            Unknown unknown = form.unknowns().get(col);
            most = most.add(left[col].multiply(Objects.requireNonNull(unknown.bound(left[col].signum()))));
            ranges.add(unknown.range());
        }
        lines.add(
                ranges.isEmpty()
                        ? "and that is false."
                        : "But with " + Prose.list(ranges) + ", the left side is at most " + show(most) + ".");
        concludeInfeasible(weights, Prose.lines(lines.toArray(String[]::new)));
    }

    /** Concludes, and returns true, if a lower bound exceeds its upper bound. */
    boolean crossedBounds() {
        Optional<Unknown> crossed = Stream.concat(
                        form.unknowns().stream().limit(problem.columns()),
                        IntStream.range(0, problem.rows()).mapToObj(form::activity))
                .filter(Unknown::isCrossed)
                .findFirst();
        crossed.ifPresent(unknown ->
                concludeInfeasible(row -> BigFraction.ZERO, Prose.lines("Nothing can meet " + unknown.range() + ".")));
        return crossed.isPresent();
    }

    private void concludeInfeasible(IntFunction<BigFraction> weights, String text) {
        transcript.heading("Result: infeasible");
        transcript.conclude(Status.INFEASIBLE, new Step.Infeasible(byRow(weights), text));
    }
}
