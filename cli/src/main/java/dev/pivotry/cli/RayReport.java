package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.analysis.Ray;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** What {@code --conflict} says of an unbounded model. */
record RayReport(Ray ray) implements Addendum {
    @Override
    public void json(JsonGenerator json) throws IOException {
        new NoAnalysis("conflict", "the model is feasible; see unbounded_ray", Exit.ANSWER).json(json);
        json.writeObjectFieldStart("unbounded_ray");
        Json.number(json, "objective", ray.objectiveRate());
        changes(json, ray);
        json.writeEndObject();
    }

    @Override
    public void text(Writer out) throws IOException {
        out.write(
                "unbounded: from the point above, no row or bound stops these steps, and each changes the objective by "
                        + Listing.number(ray.objectiveRate()) + "\n");
        changes(out, ray);
    }

    /** Writes what moves along a ray into an open object. */
    static void changes(JsonGenerator json, Ray ray) throws IOException {
        changes(json, "variables", ray.variables());
        changes(json, "rows", ray.rows());
    }

    /** Prints what moves along a ray. */
    static void changes(Writer out, Ray ray) throws IOException {
        changes(out, "variable", ray.variables());
        changes(out, "constraint", ray.rows());
    }

    private static void changes(JsonGenerator json, String key, Map<String, Double> rates) throws IOException {
        json.writeObjectFieldStart(key);
        for (Map.Entry<String, Double> rate : rates.entrySet()) Json.number(json, rate.getKey(), rate.getValue());
        json.writeEndObject();
    }

    private static void changes(Writer out, String kind, Map<String, Double> rates) throws IOException {
        List<Map.Entry<String, Double>> lines = List.copyOf(rates.entrySet());
        Listing.print(
                out,
                new Table("lr").add(kind, "change per step"),
                lines.size(),
                k -> new String[] {
                    lines.get(k).getKey(), Listing.number(lines.get(k).getValue())
                },
                k -> true);
    }
}
