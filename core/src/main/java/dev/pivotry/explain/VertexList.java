package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.compare;
import static dev.pivotry.explain.Fractions.show;

import dev.pivotry.explain.Step.BasicSolution;
import dev.pivotry.explain.Step.BasicSolution.Kind;
import dev.pivotry.model.Status;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Prints the basic solutions, and numbers the vertices among them. */
final class VertexList {
    private final StandardForm form;
    private final List<BasicSolution> solutions;
    private final List<List<BigFraction>> vertices;

    VertexList(StandardForm form, List<BasicSolution> solutions) {
        this.form = form;
        this.solutions = solutions;
        vertices = solutions.stream()
                .filter(VertexList::isFeasible)
                .map(VertexList::point)
                .distinct()
                .toList();
    }

    private static boolean isFeasible(BasicSolution solution) {
        return solution.kind() == Kind.VERTEX || solution.kind() == Kind.DEGENERATE_VERTEX;
    }

    private static List<BigFraction> point(BasicSolution solution) {
        return List.copyOf(solution.values().values());
    }

    String text(Status status) {
        int n = form.unknowns().size();
        Grid grid = new Grid().row("basis");
        for (int col = 0; col < n; col++) grid.cell(form.name(col));
        grid.bar()
                .cell(form.objectiveName())
                .bar()
                .alignLeft()
                .cell("what it is")
                .rule();
        for (BasicSolution solution : solutions) {
            List<BigFraction> point = point(solution);
            grid.row(solution.basis().isEmpty() ? "none" : String.join(" ", solution.basis()));
            for (int col = 0; col < n; col++) grid.cell(point.isEmpty() ? "" : show(point.get(col)));
            grid.cell(isFeasible(solution) ? show(objective(point)) : "").cell(verdict(solution, point));
        }
        return grid.text() + "\n\n"
                + Prose.lines(
                        tally(),
                        best(),
                        status == Status.UNBOUNDED
                                ? "No vertex is optimal: a list of vertices cannot show the endless edge."
                                : "");
    }

    private BigFraction objective(List<BigFraction> point) {
        BigFraction sum = form.constant();
        for (int col = 0; col < point.size(); col++) {
            sum = sum.add(form.cost(col).multiply(point.get(col)));
        }
        return sum;
    }

    private String verdict(BasicSolution solution, List<BigFraction> point) {
        return switch (solution.kind()) {
            case VERTEX -> "vertex " + (vertices.indexOf(point) + 1);
            case DEGENERATE_VERTEX -> "vertex " + (vertices.indexOf(point) + 1) + ", degenerate";
            case INFEASIBLE ->
                IntStream.range(0, point.size())
                        .filter(col -> !form.unknowns().get(col).allows(point.get(col)))
                        .mapToObj(col -> breach(form.unknowns().get(col), point.get(col)))
                        .collect(Collectors.joining(", ", "infeasible: ", ""));
            case NO_SOLUTION -> "singular: no solution";
            case MANY_SOLUTIONS -> "singular: infinitely many solutions";
        };
    }

    private static String breach(Unknown unknown, BigFraction value) {
        BigFraction bound = unknown.nearest(value);
        return unknown.name() + (compare(value, bound) < 0 ? " < " : " > ") + show(bound);
    }

    private String tally() {
        long feasible = solutions.stream().filter(VertexList::isFeasible).count();
        long singular = solutions.stream()
                .filter(solution -> solution.values().isEmpty())
                .count();
        return Prose.count(solutions.size(), "choice", "choices") + ": " + feasible + " feasible, "
                + (solutions.size() - feasible - singular) + " infeasible and " + singular + " singular. That makes "
                + Prose.count(vertices.size(), "vertex", "vertices")
                + (feasible > vertices.size() ? ", since a degenerate vertex can have several bases." : ".");
    }

    private String best() {
        if (vertices.size() < 2 || form.objective().equals("0")) return "";
        int sign = form.maximises() ? 1 : -1;
        BigFraction best = vertices.stream()
                .map(this::objective)
                .max((left, right) -> sign * compare(left, right))
                .orElseThrow();
        List<String> numbers = IntStream.range(0, vertices.size())
                .filter(k -> compare(objective(vertices.get(k)), best) == 0)
                .mapToObj(k -> String.valueOf(k + 1))
                .toList();
        return "The best of them " + (numbers.size() == 1 ? "is vertex " : "are vertices ") + Prose.list(numbers)
                + ", with " + form.objectiveName() + " = " + show(best) + ".";
    }
}
