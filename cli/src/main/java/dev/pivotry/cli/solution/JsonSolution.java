package dev.pivotry.cli.solution;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what {@code solve --json} prints and {@code solve -o} stores. Keys that carry no evidence are passed over. */
final class JsonSolution {
    private final Problem problem;
    private final TextInput in;
    private final JsonFile file;
    private final Claim claim = new Claim();

    /** The ray waits for the status, which says whether its names are rows or variables. */
    private @Nullable List<Entry> ray;

    private record Entry(String name, double value, JsonLocation place) {}

    JsonSolution(Problem problem, TextInput in) {
        this.problem = problem;
        this.in = in;
        this.file = new JsonFile(in);
    }

    Claim read() {
        file.read(this::field);
        if (claim.status.isEmpty() && claim.values == null) {
            throw in.error(
                    file.firstLine(), 1, "the JSON is no solution, expected the key \"variables\" or \"status\"");
        }
        claim.ray = fill(claim.isInfeasible() ? Vector.ofRows(problem) : Vector.ofColumns(problem), ray);
        return claim;
    }

    private void field(String key, JsonParser json) throws IOException {
        switch (key) {
            case "status" -> claim.status = json.getValueAsString("");
            case "relaxed" -> claim.relaxed = json.getValueAsBoolean();
            case "objective" -> claim.objective = file.number(json);
            case "variables" -> claim.values = fill(Vector.ofColumns(problem), entries(json));
            case "duals" -> claim.duals = fill(Vector.ofRows(problem), entries(json));
            case "ray" -> ray = entries(json);
            default -> {}
        }
    }

    private List<Entry> entries(JsonParser json) throws IOException {
        file.requireObject(json, "names and numbers");
        List<Entry> entries = new ArrayList<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            JsonLocation place = json.currentTokenLocation();
            json.nextToken();
            entries.add(new Entry(json.currentName(), file.number(json), place));
        }
        return entries;
    }

    private @Nullable Vector fill(Vector vector, @Nullable List<Entry> entries) {
        if (entries == null) return null;
        for (Entry entry : entries) {
            Optional<String> fault = vector.put(entry.name(), entry.value());
            if (fault.isPresent()) throw file.error(entry.place(), fault.get());
        }
        return vector;
    }
}
