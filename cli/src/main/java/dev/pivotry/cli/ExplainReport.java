package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.explain.Amount;
import dev.pivotry.explain.Explanation;
import dev.pivotry.explain.Step;
import dev.pivotry.model.Options;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** An explanation as text, or as the key {@code explain}. Every number is a string, such as "12/5" or "2 + 2M". */
record ExplainReport(Explanation explanation, Options options) implements Addendum {
    /** Says why there are no steps. */
    record Declined(String obstacle) implements Addendum {
        @Override
        public void json(JsonGenerator json) throws IOException {
            json.writeObjectFieldStart("explain");
            json.writeStringField("status", "declined");
            json.writeStringField("message", obstacle);
            Json.strings(json, "steps", List.of());
            json.writeEndObject();
        }

        @Override
        public void text(Writer out) throws IOException {
            out.write("No explanation: " + obstacle + ".\n");
        }
    }

    @Override
    public void text(Writer out) throws IOException {
        out.write(explanation.text());
    }

    /** The user's own limits count as such; steps that merely grew too long to read leave the solve's code. */
    @Override
    public int exitCode() {
        int moves = explanation.steps(Step.Pivot.class).size()
                + explanation.steps(Step.Flip.class).size();
        int nodes = explanation.steps(Step.Tree.class).stream()
                .mapToInt(tree -> tree.nodes().size())
                .sum();
        // A split makes two nodes, so a tree may stop one short of its limit.
        boolean tooLong = (explanation.status() == Status.ITERATION_LIMIT && moves < options.iterationLimit())
                || (explanation.status() == Status.NODE_LIMIT && nodes + 1 < options.nodeLimit());
        return tooLong ? Exit.ANSWER : Exit.of(explanation.status());
    }

    @Override
    public void json(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("explain");
        json.writeStringField("status", explanation.status().label());
        json.writeArrayFieldStart("steps");
        for (Step step : explanation.steps()) {
            json.writeStartObject();
            fields(json, step);
            json.writeStringField("text", step.text());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void fields(JsonGenerator json, Step step) throws IOException {
        if (step instanceof Step.Heading heading) {
            json.writeStringField("kind", "heading");
            json.writeStringField("title", heading.title());
        } else if (step instanceof Step.Elimination elimination) {
            elimination(json, elimination);
        } else if (step instanceof Step.Tableau tableau) {
            tableau(json, tableau);
        } else if (step instanceof Step.Pivot pivot) {
            json.writeStringField("kind", "pivot");
            json.writeStringField("entering", pivot.entering());
            json.writeStringField("leaving", pivot.leaving());
            numbers(json, "ratios", pivot.ratios());
            move(json, pivot.reason(), pivot.change(), pivot.objective());
        } else if (step instanceof Step.Flip flip) {
            json.writeStringField("kind", "flip");
            json.writeStringField("variable", flip.variable());
            move(json, flip.reason(), flip.change(), flip.objective());
        } else if (step instanceof Step.Optimum optimum) {
            json.writeStringField("kind", "optimum");
            json.writeStringField("objective", fraction(optimum.objective()));
            numbers(json, "values", optimum.values());
            numbers(json, "duals", optimum.duals());
            numbers(json, "reduced_costs", optimum.reducedCosts());
        } else if (step instanceof Step.OtherOptimum other) {
            json.writeStringField("kind", "other_optimum");
            numbers(json, "values", other.values());
            json.writeBooleanField("endless", other.endless());
        } else if (step instanceof Step.Infeasible infeasible) {
            json.writeStringField("kind", "infeasible");
            numbers(json, "ray", infeasible.ray());
        } else if (step instanceof Step.Unbounded unbounded) {
            json.writeStringField("kind", "unbounded");
            numbers(json, "values", unbounded.values());
            numbers(json, "ray", unbounded.ray());
        } else if (step instanceof Step.BasicSolutions list) {
            basicSolutions(json, list);
        } else if (step instanceof Step.Cut cut) {
            cut(json, cut);
        } else if (step instanceof Step.Tree tree) {
            tree(json, tree);
        } else if (step instanceof Step.IntegerOptimum optimum) {
            json.writeStringField("kind", "integer_optimum");
            json.writeStringField("objective", fraction(optimum.objective()));
            numbers(json, "values", optimum.values());
        } else if (step instanceof Step.Optima optima) {
            json.writeStringField("kind", "optima");
            json.writeArrayFieldStart("points");
            for (Map<String, BigFraction> point : optima.points()) numbers(json, point);
            json.writeEndArray();
            json.writeBooleanField("complete", optima.complete());
        } else {
            json.writeStringField("kind", "note");
        }
    }

    private static void elimination(JsonGenerator json, Step.Elimination elimination) throws IOException {
        json.writeStringField("kind", "elimination");
        json.writeNumberField("rank", elimination.rank());
        json.writeArrayFieldStart("dependences");
        for (Step.Dependence dependence : elimination.dependences()) {
            json.writeStartObject();
            json.writeStringField("row", dependence.row());
            numbers(json, "weights", dependence.weights());
            json.writeStringField("remainder", fraction(dependence.remainder()));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void tableau(JsonGenerator json, Step.Tableau tableau) throws IOException {
        json.writeStringField("kind", "tableau");
        Json.strings(json, "columns", tableau.columns());
        Json.strings(json, "basis", tableau.basis());
        json.writeArrayFieldStart("rows");
        for (List<BigFraction> row : tableau.rows()) {
            json.writeStartArray();
            for (BigFraction entry : row) json.writeString(fraction(entry));
            json.writeEndArray();
        }
        json.writeEndArray();
        numbers(json, "values", tableau.values());
        json.writeStringField("objective_name", tableau.objectiveName());
        Json.strings(json, "objective_row", tableau.objectiveRow());
        json.writeStringField("objective", tableau.objective().toString());
    }

    private static void move(JsonGenerator json, Step.Reason reason, BigFraction change, Amount objective)
            throws IOException {
        json.writeStringField("reason", reason.name().toLowerCase(Locale.ROOT));
        json.writeStringField("change", fraction(change));
        json.writeStringField("objective", objective.toString());
    }

    private static void basicSolutions(JsonGenerator json, Step.BasicSolutions list) throws IOException {
        json.writeStringField("kind", "basic_solutions");
        json.writeArrayFieldStart("solutions");
        for (Step.BasicSolution solution : list.solutions()) {
            json.writeStartObject();
            Json.strings(json, "basis", solution.basis());
            json.writeStringField("kind", solution.kind().name().toLowerCase(Locale.ROOT));
            numbers(json, "values", solution.values());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void cut(JsonGenerator json, Step.Cut cut) throws IOException {
        json.writeStringField("kind", "cut");
        json.writeStringField("variable", cut.variable());
        numbers(json, "row", cut.row());
        json.writeStringField("row_constant", fraction(cut.rowConstant()));
        numbers(json, "coefficients", cut.coefficients());
        json.writeStringField("upper", fraction(cut.upper()));
        json.writeStringField("slack", cut.slack());
        relaxation(json, cut.bound(), cut.values());
    }

    private static void tree(JsonGenerator json, Step.Tree tree) throws IOException {
        json.writeStringField("kind", "tree");
        json.writeArrayFieldStart("nodes");
        for (Step.Node node : tree.nodes()) {
            json.writeStartObject();
            json.writeNumberField("number", node.number());
            json.writeNumberField("parent", node.parent());
            json.writeArrayFieldStart("branches");
            for (Step.Branch branch : node.branches()) {
                json.writeStartObject();
                json.writeStringField("variable", branch.variable());
                json.writeStringField("relation", branch.relation());
                json.writeStringField("value", fraction(branch.value()));
                json.writeEndObject();
            }
            json.writeEndArray();
            relaxation(json, node.bound(), node.values());
            json.writeStringField("outcome", node.outcome().name().toLowerCase(Locale.ROOT));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void relaxation(JsonGenerator json, Optional<BigFraction> bound, Map<String, BigFraction> values)
            throws IOException {
        if (bound.isPresent()) json.writeStringField("bound", fraction(bound.get()));
        else json.writeNullField("bound");
        numbers(json, "values", values);
    }

    private static void numbers(JsonGenerator json, String key, Map<String, BigFraction> values) throws IOException {
        json.writeFieldName(key);
        numbers(json, values);
    }

    private static void numbers(JsonGenerator json, Map<String, BigFraction> values) throws IOException {
        json.writeStartObject();
        for (Map.Entry<String, BigFraction> entry : values.entrySet()) {
            json.writeStringField(entry.getKey(), fraction(entry.getValue()));
        }
        json.writeEndObject();
    }

    private static String fraction(BigFraction value) {
        return Amount.of(value).toString();
    }
}
