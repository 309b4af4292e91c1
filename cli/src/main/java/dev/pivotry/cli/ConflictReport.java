package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.analysis.Conflict;
import dev.pivotry.io.text.NumberText;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.written.Counts;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** What {@code --conflict} says of an infeasible model. */
record ConflictReport(Conflict conflict) implements Addendum {
    /** A longer row shows this many terms, and counts the rest. */
    private static final int MOST_TERMS = 8;

    @Override
    public int exitCode() {
        return conflict.stoppedBy().map(Exit::of).orElse(Exit.ANSWER);
    }

    @Override
    public void json(JsonGenerator json) throws IOException {
        List<String> rows = conflict.rows();
        json.writeObjectFieldStart("conflict");
        Json.strings(json, "rows", rows);
        Json.strings(json, "lower", conflict.lowerBounds());
        Json.strings(json, "upper", conflict.upperBounds());
        json.writeBooleanField("irreducible", conflict.isIrreducible());
        if (conflict.stoppedBy().isPresent()) {
            json.writeStringField("stopped_by", conflict.stoppedBy().get().label());
        }
        double[] multipliers = conflict.multipliers();
        json.writeObjectFieldStart("multipliers");
        for (int row = 0; row < multipliers.length; row++) Json.number(json, rows.get(row), multipliers[row]);
        json.writeEndObject();
        json.writeEndObject();
    }

    @Override
    public void text(Writer out) throws IOException {
        Problem problem = conflict.problem();
        List<String[]> bounds = new ArrayList<>();
        for (int col = 0; col < problem.columns(); col++) {
            String name = problem.columnName(col);
            double lower = problem.columnLower(col);
            double upper = problem.columnUpper(col);
            if (Double.isFinite(lower)) bounds.add(new String[] {name, ">= " + NumberText.format(lower)});
            if (Double.isFinite(upper)) bounds.add(new String[] {name, "<= " + NumberText.format(upper)});
        }
        String verdict = conflict.stoppedBy()
                .map(stop -> "the set is not proved irreducible (" + stop.label() + ")")
                .orElse("without any one, the rest can");
        out.write("conflict: " + Counts.of(problem.rows(), "row") + " and " + Counts.of(bounds.size(), "bound")
                + " cannot all hold; " + verdict + "\n");
        SparseMatrix byRows = problem.matrix().toSparse().transpose();
        double[] multipliers = conflict.multipliers();
        Listing.print(
                out,
                new Table("lrl").add("constraint", "multiplier", "reads"),
                problem.rows(),
                row -> new String[] {problem.rowName(row), Listing.number(multipliers[row]), written(byRows, row)},
                row -> true);
        Listing.print(out, new Table("ll").add("variable", "bound"), bounds.size(), bounds::get, k -> true);
    }

    private String written(SparseMatrix byRows, int row) {
        Problem problem = conflict.problem();
        int first = byRows.start(row);
        int length = byRows.start(row + 1) - first;
        StringBuilder sum = new StringBuilder(length == 0 ? "0" : "");
        for (int e = first; e < first + Math.min(length, MOST_TERMS); e++) {
            double value = byRows.value(e);
            sum.append(e == first ? (value < 0 ? "-" : "") : value < 0 ? " - " : " + ");
            if (Math.abs(value) != 1) {
                sum.append(NumberText.format(Math.abs(value))).append(' ');
            }
            sum.append(problem.columnName(byRows.rowIndex(e)));
        }
        if (length > MOST_TERMS) sum.append(" + (").append(length - MOST_TERMS).append(" more)");
        double lower = problem.rowLower(row);
        double upper = problem.rowUpper(row);
        if (lower == upper) return sum + " = " + NumberText.format(upper);
        if (Double.isInfinite(upper)) return sum + " >= " + NumberText.format(lower);
        return (Double.isFinite(lower) ? NumberText.format(lower) + " <= " : "") + sum + " <= "
                + NumberText.format(upper);
    }
}
