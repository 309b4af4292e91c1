package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;

import dev.pivotry.explain.StandardForm.Equation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Finds redundant and inconsistent equations by Gauss-Jordan elimination (Campbell, section 2.6). A row with a slack
 * has a column to itself, so only the model's own equations can depend on each other.
 */
final class Redundancy {
    private final StandardForm form;
    private final Transcript transcript;
    private final List<Equation> equations;
    private final int n;

    /** Each row's left side, its right-hand side, and its weights as a combination of the first rows. */
    private final BigFraction[][] rows;

    /** The column that each row was solved for, or -1. */
    private final int[] pivots;

    private final List<String> working = new ArrayList<>();

    Redundancy(StandardForm form, Transcript transcript) {
        this.form = form;
        this.transcript = transcript;
        equations = form.equations().stream()
                .filter(equation -> equation.slack() == StandardForm.NO_SLACK)
                .toList();
        n = form.problem().columns();
        rows = new BigFraction[equations.size()][];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = Fractions.zeros(n + 1 + rows.length);
            for (int col = 0; col < n; col++) {
                rows[row][col] = equations.get(row).entries().get(col);
            }
            rows[row][n] = equations.get(row).rhs();
            rows[row][n + 1 + row] = BigFraction.ONE;
        }
        pivots = new int[rows.length];
        Arrays.fill(pivots, -1);
    }

    /** Drops the redundant equations from the form. If one is inconsistent, returns the weights that prove it. */
    Optional<BigFraction[]> resolve() {
        working.add(Prose.lines("Elimination shows whether each equation says something new. The equations:") + "\n\n"
                + matrix());
        for (int col = 0; col < n; col++) eliminate(col);
        int rank = (int) Arrays.stream(pivots).filter(col -> col >= 0).count();
        if (rank == rows.length) {
            if (rank > 1) transcript.note("Elimination finds no equation redundant or inconsistent.");
            return Optional.empty();
        }
        List<Step.Dependence> dependences = new ArrayList<>();
        List<String> findings = new ArrayList<>();
        BigFraction[] proof = null;
        for (int row = 0; row < rows.length; row++) {
            if (pivots[row] >= 0) continue;
            Step.Dependence dependence = dependence(row);
            dependences.add(dependence);
            findings.add(finding(dependence));
            if (isZero(rows[row][n])) form.drop(equations.get(row).row());
            if (!isZero(rows[row][n]) && proof == null) proof = proof(row);
        }
        findings.add("The left sides have rank " + rank + "; with the right-hand sides the rank is "
                + (proof == null ? rank : rank + 1) + "." + (rank == 0 ? "" : " The other equations give:"));
        for (int row = 0; row < rows.length; row++) {
            if (pivots[row] >= 0) findings.add("  " + solved(row));
        }
        working.add(Prose.lines(findings.toArray(String[]::new)));
        transcript.heading("Redundant and inconsistent equations");
        transcript.add(new Step.Elimination(rank, List.copyOf(dependences), String.join("\n\n", working)));
        return Optional.ofNullable(proof);
    }

    private void eliminate(int col) {
        int pivot = 0;
        while (pivot < rows.length && (pivots[pivot] >= 0 || isZero(rows[pivot][col]))) pivot++;
        if (pivot == rows.length) return;
        String operations = Wording.rowOperations(rows.length, pivot, row -> Amount.of(rows[row][col]), this::name);
        Fractions.eliminate(rows, pivot, col, transcript);
        pivots[pivot] = col;
        if (operations.isEmpty()) return;
        working.add(
                Prose.lines("Use row " + name(pivot) + " to remove " + form.name(col) + " from the others.", operations)
                        + "\n\n" + matrix());
    }

    private String name(int row) {
        return form.problem().rowName(equations.get(row).row());
    }

    private String matrix() {
        Grid grid = new Grid().row("row");
        for (int col = 0; col < n; col++) grid.cell(form.name(col));
        grid.bar().cell("rhs").rule();
        for (int row = 0; row < rows.length; row++) {
            grid.row(name(row));
            for (int col = 0; col <= n; col++) grid.cell(show(rows[row][col]));
        }
        return grid.text();
    }

    private Step.Dependence dependence(int row) {
        int[] others = IntStream.range(0, rows.length)
                .filter(other -> other != row && !isZero(rows[row][n + 1 + other]))
                .toArray();
        return new Step.Dependence(
                name(row),
                Fractions.named(others.length, k -> name(others[k]), k -> rows[row][n + 1 + others[k]].negate()),
                rows[row][n]);
    }

    private static String finding(Step.Dependence dependence) {
        String row = dependence.row();
        String start = "Row " + row + " now reads 0 = " + show(dependence.remainder()) + ". ";
        if (dependence.weights().isEmpty()) {
            return start + "It has no variables, and is "
                    + (isZero(dependence.remainder()) ? "redundant: it is dropped." : "inconsistent.");
        }
        String sum = Fractions.sum(dependence.weights());
        return isZero(dependence.remainder())
                ? start + "It is redundant, since " + row + " = " + sum + ", and is dropped."
                : start + "It is inconsistent: its left side is that of " + sum + ", but its right-hand side is not.";
    }

    private String solved(int row) {
        return form.name(pivots[row]) + " = "
                + Fractions.sum(
                        n + 1,
                        k -> k == 0
                                ? rows[row][n]
                                : k - 1 == pivots[row] ? BigFraction.ZERO : rows[row][k - 1].negate(),
                        k -> k == 0 ? "" : form.name(k - 1));
    }

    private BigFraction[] proof(int row) {
        BigFraction[] weights = Fractions.zeros(form.problem().rows());
        for (int other = 0; other < rows.length; other++) {
            weights[equations.get(other).row()] = rows[row][n + 1 + other].multiply(rows[row][n].signum());
        }
        return weights;
    }
}
