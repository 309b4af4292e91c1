package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;

/**
 * The table of a recursion and its optimal plans, as text or as the key {@code explain}.
 *
 * @param table the lines laid out, below their legend
 * @param count how many optimal plans there are, in words
 */
record StageTables(Status status, List<Line> lines, String table, List<Optimum> optima, String count)
        implements Addendum {
    /** More states than this are not read by anyone. */
    static final int MOST_STATES = 1000;

    static final int MOST_OPTIMA = 100;

    /** A state's best value, and the decisions that attain it. */
    record Line(int stage, String state, double value, List<String> decisions) {}

    /** An optimal plan. */
    record Optimum(List<String> decisions, String text) {}

    static Addendum tooLarge() {
        return new ExplainReport.Declined(
                "the tables are shown for up to " + MOST_STATES + " states, and this problem has more");
    }

    static Addendum stopped(Status status) {
        return new ExplainReport.Declined("the recursion ended as " + status.label());
    }

    /** Lays out lines one below the other, in the order in which the recursion takes the stages. */
    static String byStage(List<Line> lines, boolean forward) {
        Table table = new Table("rlrl").add("stage", "state", "value", "decision");
        lines.stream()
                .sorted(Comparator.comparingInt(line -> forward ? line.stage() : -line.stage()))
                .forEach(line -> table.add(
                        Integer.toString(line.stage()),
                        line.state(),
                        Listing.number(line.value()),
                        String.join(" or ", line.decisions())));
        return table.toString();
    }

    @Override
    public void text(Writer out) throws IOException {
        out.write(table + "\n" + count + (optima.size() == MOST_OPTIMA ? "; the first " + MOST_OPTIMA + " follow" : "")
                + "\n");
        for (Optimum optimum : optima) out.write("  " + optimum.text() + "\n");
    }

    @Override
    public void json(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("explain");
        json.writeStringField("status", status.label());
        json.writeArrayFieldStart("steps");
        json.writeStartObject();
        json.writeStringField("kind", "stage_table");
        json.writeArrayFieldStart("entries");
        for (Line line : lines) {
            json.writeStartObject();
            json.writeNumberField("stage", line.stage());
            json.writeStringField("state", line.state());
            Json.number(json, "value", line.value());
            Json.strings(json, "decisions", line.decisions());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeStringField("text", table);
        json.writeEndObject();
        for (Optimum optimum : optima) {
            json.writeStartObject();
            json.writeStringField("kind", "optimal_plan");
            Json.strings(json, "decisions", optimum.decisions());
            json.writeStringField("text", optimum.text());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
