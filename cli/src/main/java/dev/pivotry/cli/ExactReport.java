package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.exact.ExactSolution;
import dev.pivotry.exact.Fractions;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The answer in fractions. JSON has every digit; the text has those of the objective, and tables that fit a screen. */
final class ExactReport implements Addendum {
    /** A longer table shows only its first lines that are not zero. */
    private static final int LONGEST_TABLE = 100;

    /** In a table, a number with more digits is cut short. */
    private static final int MOST_DIGITS = 24;

    private static final int KEPT_DIGITS = 6;

    private final ExactSolution exact;
    private final Problem problem;
    private final boolean optimal;

    private record Column(String heading, Fractions values) {}

    ExactReport(ExactSolution exact) {
        this.exact = exact;
        problem = exact.floating().problem();
        optimal = exact.status() == Status.OPTIMAL;
    }

    @Override
    public int exitCode() {
        return Exit.of(exact.status());
    }

    @Override
    public void json(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("exact");
        json.writeStringField("status", exact.status().label());
        json.writeStringField("objective", optimal ? objective() : null);
        json.writeNumberField("pivots", exact.pivots());
        Json.number(json, "seconds", seconds());
        vector(json, "variables", problem::columnName, exact.hasValues() ? exact.values() : null);
        vector(json, "duals", problem::rowName, optimal ? exact.duals() : null);
        vector(json, "reduced_costs", problem::columnName, optimal ? exact.reducedCosts() : null);
        if (exact.ray().isPresent()) {
            vector(
                    json,
                    "ray",
                    exact.hasValues() ? problem::columnName : problem::rowName,
                    exact.ray().get());
        }
        json.writeEndObject();
    }

    private static void vector(JsonGenerator json, String key, IntFunction<String> names, @Nullable Fractions values)
            throws IOException {
        json.writeFieldName(key);
        if (values == null) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        for (int k = 0; k < values.size(); k++) json.writeStringField(names.apply(k), values.text(k));
        json.writeEndObject();
    }

    @Override
    public void text(Writer out) throws IOException {
        Table summary = new Table("ll").add("exact status", exact.status().label());
        if (optimal) summary.add("exact objective", objective());
        String pivots = exact.pivots() + " exact pivot" + (exact.pivots() == 1 ? "" : "s");
        String verdict = exact.status().isAnswer() ? "verified in rational arithmetic" : "not finished";
        summary.add("proof", String.format(Locale.ROOT, "%s, %s, %.3f s", verdict, pivots, seconds()))
                .print(out);

        List<Column> variables = new ArrayList<>();
        List<Column> rows = new ArrayList<>();
        if (exact.hasValues()) variables.add(new Column("exact value", exact.values()));
        if (optimal) {
            variables.add(new Column("reduced cost", exact.reducedCosts()));
            rows.add(new Column("exact activity", exact.activities()));
            rows.add(new Column("dual", exact.duals()));
        }
        exact.ray().ifPresent(ray -> (exact.hasValues() ? variables : rows).add(new Column("exact ray", ray)));
        table(out, "variable", problem::columnName, variables, optimal ? 0 : 1);
        table(out, "constraint", problem::rowName, rows, rows.size() - 1);
    }

    /** Prints a table; in a long one, the key column's zeros are left out. */
    private static void table(Writer out, String kind, IntFunction<String> names, List<Column> columns, int key)
            throws IOException {
        if (columns.isEmpty() || columns.get(0).values().isEmpty()) return;
        Fractions keys = columns.get(key).values();
        int[] shown = IntStream.range(0, keys.size())
                .filter(k -> keys.size() <= LONGEST_TABLE || keys.numerator(k).signum() != 0)
                .limit(LONGEST_TABLE)
                .toArray();
        String[][] cells = new String[shown.length + 1][columns.size() + 1];
        cells[0][0] = kind;
        boolean cut = shown.length < keys.size();
        for (int c = 0; c < columns.size(); c++) {
            cells[0][c + 1] = columns.get(c).heading();
            for (int line = 1; line <= shown.length; line++) {
                String full = columns.get(c).values().text(shown[line - 1]);
                cells[line][0] = names.apply(shown[line - 1]);
                cells[line][c + 1] = shortened(full);
                cut |= !cells[line][c + 1].equals(full);
            }
        }
        Table table = new Table("l" + "r".repeat(columns.size()));
        for (String[] line : cells) table.add(line);
        out.write('\n');
        table.print(out);
        if (shown.length < keys.size()) out.write("... and " + (keys.size() - shown.length) + " more; ");
        if (cut) out.write("--json or -o FILE gives every number in full\n");
    }

    private static String shortened(String fraction) {
        int slash = fraction.indexOf('/');
        if (slash >= 0) return shortened(fraction.substring(0, slash)) + "/" + shortened(fraction.substring(slash + 1));
        if (fraction.startsWith("-")) return "-" + shortened(fraction.substring(1));
        int digits = fraction.length();
        if (digits <= MOST_DIGITS) return fraction;
        return fraction.substring(0, KEPT_DIGITS) + "...(" + digits + " digits)";
    }

    private String objective() {
        BigFraction value = exact.objective();
        return value.getNumerator()
                + (value.getDenominator().equals(BigInteger.ONE) ? "" : "/" + value.getDenominator());
    }

    private double seconds() {
        return exact.time().toNanos() / 1e9;
    }
}
