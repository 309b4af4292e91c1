package dev.pivotry.cli;

import dev.pivotry.io.text.NumberText;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** A solution as plain text: the report that people read, and the list of values in a .sol file. */
final class TextReport {
    /** A longer table shows only its first lines that are not zero. */
    private static final int LONGEST_TABLE = 100;

    /** The digits of a number in a table; more would show only rounding error. */
    private static final MathContext TABLE_DIGITS = new MathContext(12);

    /** A table shows 0 for a number that is below this, and as small beside the largest in its column. */
    private static final double NOISE = 1e-11;

    private record Column(String heading, double[] values) {
        Column {
            double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
            double noise = NOISE * Math.min(1, largest);
            values = Arrays.stream(values).map(v -> Math.abs(v) < noise ? 0 : v).toArray();
        }
    }

    private TextReport() {}

    static void print(Writer out, Outcome.Solved solved) throws IOException {
        Solution solution = solved.solution();
        Problem problem = solution.problem();
        Table summary = new Table("ll");
        summary.add("status", solution.status().label() + (solved.relaxed() ? " (of the relaxation)" : ""));
        if (Double.isFinite(solution.objective())) summary.add("objective", NumberText.format(solution.objective()));
        solution.optimalFaceDimension()
                .ifPresent(dimension -> summary.add(
                        "optimal face", "dimension " + dimension + (dimension == 0 ? ", a single point" : "")));
        summary.add("model", problem.toString())
                .add("method", work(solved))
                .add("check", solution.check().message())
                .print(out);

        List<Column> variables = new ArrayList<>();
        List<Column> rows = new ArrayList<>();
        if (solution.hasValues()) variables.add(new Column("value", solution.values()));
        if (solution.hasDuals()) {
            variables.add(new Column("reduced cost", solution.reducedCosts()));
            rows.add(new Column("activity", solution.activities()));
            rows.add(new Column("dual", solution.duals()));
        }
        boolean infeasible = solution.status() == Status.INFEASIBLE;
        solution.ray().ifPresent(ray -> (infeasible ? rows : variables).add(new Column("ray", ray)));
        table(out, "variable", problem::columnName, variables, solution.ray().isPresent() ? 1 : 0);
        table(out, "constraint", problem::rowName, rows, rows.size() - 1);
        addenda(out, solved);
    }

    /** Prints the sections that flags asked for, each after a blank line. */
    static void addenda(Writer out, Outcome.Solved solved) throws IOException {
        for (Addendum addendum : solved.addenda()) {
            out.write('\n');
            addendum.text(out);
        }
    }

    /** Returns the method, the backend, the iterations and the time. */
    static String work(Outcome.Solved solved) {
        Solution solution = solved.solution();
        // String.format would take longer to load than a small model to solve.
        return solution.method().label() + " on " + solution.backend().label() + ", " + solution.iterations()
                + (solution.iterations() == 1 ? " iteration, " : " iterations, ")
                + BigDecimal.valueOf(Math.round(1e3 * solved.solveSeconds()), 3).toPlainString() + " s";
    }

    /** Prints a table; in a long one, the key column's zeros are left out. */
    private static void table(Writer out, String kind, IntFunction<String> names, List<Column> columns, int key)
            throws IOException {
        if (columns.isEmpty() || columns.get(0).values().length == 0) return;
        double[] keys = columns.get(key).values();
        String[] cells = new String[columns.size() + 1];
        cells[0] = kind;
        for (int c = 1; c < cells.length; c++) cells[c] = columns.get(c - 1).heading();
        Table table = new Table("l" + "r".repeat(columns.size())).add(cells.clone());
        int shown = 0;
        int zeros = 0;
        for (int k = 0; k < keys.length; k++) {
            if (keys.length > LONGEST_TABLE && keys[k] == 0) {
                zeros++;
            } else if (shown < LONGEST_TABLE) {
                cells[0] = names.apply(k);
                for (int c = 1; c < cells.length; c++) {
                    cells[c] = rounded(columns.get(c - 1).values()[k]);
                }
                table.add(cells.clone());
                shown++;
            }
        }
        out.write('\n');
        table.print(out);
        if (shown == keys.length) return;
        out.write("... and " + (keys.length - shown) + " more, of which " + zeros + " have "
                + columns.get(key).heading() + " 0; --json or -o FILE gives them all\n");
    }

    /** Returns a number as tables show it. */
    static String rounded(double value) {
        return NumberText.format(Double.isFinite(value) ? new BigDecimal(value, TABLE_DIGITS).doubleValue() : value);
    }

    /** Writes a name and a value on each line, as Gurobi, SCIP and MIPLIB's checker read them. */
    static void store(Writer out, Solution solution) throws IOException {
        out.write("# Status = " + solution.status().label() + "\n");
        if (Double.isFinite(solution.objective())) {
            out.write("# Objective value = " + NumberText.format(solution.objective()) + "\n");
        }
        if (!solution.hasValues()) return;
        double[] values = solution.values();
        for (int col = 0; col < values.length; col++) {
            out.write(solution.problem().columnName(col) + " " + NumberText.format(values[col]) + "\n");
        }
    }
}
