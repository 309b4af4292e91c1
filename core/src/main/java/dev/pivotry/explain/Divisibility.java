package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.floor;
import static dev.pivotry.explain.Fractions.isWhole;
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
 * Proves that equations in integer variables have no whole solution, by a combination whose coefficients are whole and
 * whose right-hand side is not. No tree can show that where the variables have no bounds. The combination comes from
 * Hermite's normal form: column operations that keep whole points whole make the equations triangular.
 */
final class Divisibility {
    private final StandardForm form;
    private final Transcript transcript;
    private final List<Equation> equations;
    private final int n;

    /** Each row's left side, its right-hand side, and its weights as a combination of the equations. */
    private final BigFraction[][] rows;

    /** Takes a form whose equations are independent. */
    Divisibility(StandardForm form, Integrality integrality, Transcript transcript) {
        this.form = form;
        this.transcript = transcript;
        n = form.problem().columns();
        equations = form.equations().stream()
                .filter(equation -> equation.slack() == StandardForm.NO_SLACK
                        && IntStream.range(0, n)
                                .allMatch(col -> isZero(equation.entries().get(col)) || integrality.isInteger(col)))
                .toList();
        rows = new BigFraction[equations.size()][];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = Fractions.zeros(n + 1 + rows.length);
            for (int col = 0; col < n; col++) {
                rows[row][col] = equations.get(row).entries().get(col);
            }
            rows[row][n] = equations.get(row).rhs();
            rows[row][n + 1 + row] = BigFraction.ONE;
        }
    }

    /** Returns the proof in words, if there is one. */
    Optional<String> proof() {
        for (int row = 0; row < rows.length; row++) {
            for (int col = row + 1; col < n; col++) clear(row, col);
            Fractions.eliminate(rows, row, row, transcript);
            if (!isWhole(rows[row][n])) return Optional.of(words(rows[row]));
        }
        return Optional.empty();
    }

    /** Euclid's algorithm on two columns, until the later one is zero in a row. */
    private void clear(int row, int col) {
        while (!isZero(rows[row][col])) {
            BigFraction times = floor(rows[row][row].divide(rows[row][col]));
            for (BigFraction[] entries : rows) {
                BigFraction remainder = entries[row].subtract(times.multiply(entries[col]));
                entries[row] = entries[col];
                entries[col] = remainder;
            }
            transcript.run().checkpoint();
        }
    }

    private String words(BigFraction[] combination) {
        BigFraction[] left = Fractions.zeros(n);
        List<String> lines = new ArrayList<>(List.of("The equations have no solution in whole numbers. Add up"));
        for (int row = 0; row < rows.length; row++) {
            BigFraction weight = combination[n + 1 + row];
            if (isZero(weight)) continue;
            Equation equation = equations.get(row);
            lines.add("  " + show(weight) + " times " + form.problem().rowName(equation.row()) + " ("
                    + Fractions.sum(n, equation.entries()::get, form::name) + " = " + show(equation.rhs()) + ")");
            Arrays.setAll(
                    left,
                    col -> left[col].add(weight.multiply(equation.entries().get(col))));
        }
        lines.add("which gives");
        lines.add("  " + Fractions.sum(n, col -> left[col], form::name) + " = " + show(combination[n]));
        lines.add("The left side is always whole, and the right side is not.");
        return Prose.lines(lines.toArray(String[]::new));
    }
}
