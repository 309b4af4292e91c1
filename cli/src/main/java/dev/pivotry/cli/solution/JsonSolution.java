package dev.pivotry.cli.solution;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what {@code solve --json} prints and {@code solve -o} stores. Keys that carry no evidence are passed over. */
final class JsonSolution {
    private final Problem problem;
    private final TextInput in;
    private final long linesBefore;
    private final Claim claim = new Claim();

    /** The ray waits for the status, which says whether its names are rows or variables. */
    private @Nullable List<Entry> ray;

    private record Entry(String name, double value, JsonLocation place) {}

    JsonSolution(Problem problem, TextInput in) {
        this.problem = problem;
        this.in = in;
        this.linesBefore = in.lineNumber() - 1;
    }

    Claim read() {
        StringBuilder text = new StringBuilder();
        while (in.nextLine()) text.append(in.text(in.start(), in.end())).append('\n');
        try (JsonParser json = new JsonFactory().createParser(text.toString())) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) field(json);
            if (json.nextToken() != null) throw error(json.currentTokenLocation(), "found more, expected one solution");
        } catch (JsonEOFException e) {
            throw in.error(in.end(), "the file ends early, expected the rest of the JSON");
        } catch (JsonProcessingException e) {
            String cause = e.getOriginalMessage().replaceFirst("(?s)(: enable|\\R).*", "");
            throw error(e.getLocation() == null ? JsonLocation.NA : e.getLocation(), "invalid JSON: " + cause);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (claim.status.isEmpty() && claim.values == null) {
            throw in.error(linesBefore + 1, 1, "the JSON is no solution, expected the key \"variables\" or \"status\"");
        }
        claim.ray = fill(claim.isInfeasible() ? Vector.ofRows(problem) : Vector.ofColumns(problem), ray);
        return claim;
    }

    private void field(JsonParser json) throws IOException {
        String key = json.currentName();
        if (json.nextToken() == JsonToken.VALUE_NULL) return;
        switch (key) {
            case "format_version" -> {
                if (number(json) == SolutionFiles.FORMAT_VERSION) return;
                throw error(
                        json.currentTokenLocation(),
                        "the format's version is " + json.getText() + ", expected " + SolutionFiles.FORMAT_VERSION);
            }
            case "status" -> claim.status = json.getValueAsString("");
            case "relaxed" -> claim.relaxed = json.getValueAsBoolean();
            case "objective" -> claim.objective = number(json);
            case "variables" -> claim.values = fill(Vector.ofColumns(problem), entries(json));
            case "duals" -> claim.duals = fill(Vector.ofRows(problem), entries(json));
            case "ray" -> ray = entries(json);
            default -> json.skipChildren();
        }
        json.skipChildren();
    }

    private double number(JsonParser json) throws IOException {
        if (json.currentToken().isNumeric()) return json.getDoubleValue();
        throw error(json.currentTokenLocation(), "found " + TextInput.quote(json.getText()) + ", expected a number");
    }

    private List<Entry> entries(JsonParser json) throws IOException {
        if (!json.isExpectedStartObjectToken()) {
            throw error(json.currentTokenLocation(), "found no object, expected one of names and numbers");
        }
        List<Entry> entries = new ArrayList<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            JsonLocation place = json.currentTokenLocation();
            json.nextToken();
            entries.add(new Entry(json.currentName(), number(json), place));
        }
        return entries;
    }

    private @Nullable Vector fill(Vector vector, @Nullable List<Entry> entries) {
        if (entries == null) return null;
        for (Entry entry : entries) {
            Optional<String> fault = vector.put(entry.name(), entry.value());
            if (fault.isPresent()) throw error(entry.place(), fault.get());
        }
        return vector;
    }

    private InputException error(JsonLocation place, String cause) {
        return in.error(linesBefore + Math.max(1, place.getLineNr()), Math.max(1, place.getColumnNr()), cause);
    }
}
