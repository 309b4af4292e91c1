package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.cli.solution.SolutionFiles;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An outcome as JSON: what {@code --json} prints, and with a version and the basis what {@code -o} stores. */
final class JsonReport {
    private JsonReport() {}

    static void print(Writer out, Outcome outcome) throws IOException {
        Json.line(out, json -> {
            json.writeStartObject();
            json.writeStringField("file", outcome.file());
            if (outcome instanceof Outcome.Solved solved) result(json, solved);
            if (outcome instanceof Outcome.Failed failed) {
                json.writeStringField("status", failed.failure().status());
                json.writeStringField("message", failed.failure().message());
                json.writeNullField("objective");
            }
            json.writeEndObject();
        });
    }

    static void store(Writer out, Outcome.Solved solved) throws IOException {
        Json.line(out, json -> {
            json.writeStartObject();
            json.writeNumberField("format_version", SolutionFiles.FORMAT_VERSION);
            json.writeStringField("file", solved.file());
            result(json, solved);
            basis(json, solved.solution());
            json.writeEndObject();
        });
    }

    private static void result(JsonGenerator json, Outcome.Solved solved) throws IOException {
        Solution solution = solved.solution();
        Problem problem = solution.problem();
        json.writeStringField("status", solution.status().label());
        if (solution.status() != Status.OPTIMAL) {
            json.writeStringField("message", solution.check().message());
        }
        if (solved.relaxed()) json.writeBooleanField("relaxed", true);
        Json.number(json, "objective", solution.objective());
        Json.number(json, "bound", solution.bound());
        if (solution.optimalFaceDimension().isPresent()) {
            json.writeNumberField(
                    "optimal_face_dimension", solution.optimalFaceDimension().getAsInt());
        }
        json.writeStringField("method", solution.method().label());
        json.writeStringField("backend", solution.backend().label());
        json.writeNumberField("threads", solution.threads());
        json.writeNumberField("iterations", solution.iterations());
        json.writeObjectFieldStart("seconds");
        Json.number(json, "read", solved.readSeconds());
        Json.number(json, "solve", solved.solveSeconds());
        json.writeEndObject();
        vector(json, "variables", problem::columnName, solution.hasValues() ? solution.values() : null);
        vector(json, "duals", problem::rowName, solution.hasDuals() ? solution.duals() : null);
        vector(json, "reduced_costs", problem::columnName, solution.hasDuals() ? solution.reducedCosts() : null);
        if (solution.ray().isPresent()) {
            boolean byRows = solution.status() == Status.INFEASIBLE;
            vector(
                    json,
                    "ray",
                    byRows ? problem::rowName : problem::columnName,
                    solution.ray().get());
        }
        Json.residuals(json, solution.check());
        for (Addendum addendum : solved.addenda()) addendum.json(json);
    }

    private static void vector(JsonGenerator json, String key, IntFunction<String> names, double @Nullable [] values)
            throws IOException {
        if (values == null) {
            json.writeNullField(key);
            return;
        }
        json.writeObjectFieldStart(key);
        for (int k = 0; k < values.length; k++) Json.number(json, names.apply(k), values[k]);
        json.writeEndObject();
    }

    private static void basis(JsonGenerator json, Solution solution) throws IOException {
        Basis basis = solution.basis().orElse(null);
        if (basis == null) {
            json.writeNullField("basis");
            return;
        }
        json.writeObjectFieldStart("basis");
        json.writeStringField("model", solution.problem().name());
        json.writeObjectFieldStart("variables");
        for (int col = 0; col < basis.columns(); col++) {
            json.writeStringField(
                    solution.problem().columnName(col), basis.column(col).name().toLowerCase(Locale.ROOT));
        }
        json.writeEndObject();
        json.writeObjectFieldStart("rows");
        for (int row = 0; row < basis.rows(); row++) {
            json.writeStringField(
                    solution.problem().rowName(row), basis.row(row).name().toLowerCase(Locale.ROOT));
        }
        json.writeEndObject();
        json.writeEndObject();
    }
}
