package dev.pivotry.cli.solution;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.pivotry.io.basis.BasisDraft;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BiFunction;

/** Reads the basis in a solution that {@code solve -o} stored. */
final class JsonBasis {
    private final TextInput in;
    private final JsonFile file;
    private final BasisDraft draft;
    private String title = "";
    private long rows = -1;
    private long columns = -1;

    JsonBasis(Problem problem, TextInput in) {
        this.in = in;
        file = new JsonFile(in);
        draft = new BasisDraft(problem);
    }

    Basis read() {
        file.read((key, json) -> {
            if (key.equals("basis")) basis(json);
        });
        if (rows < 0 || columns < 0) {
            throw in.error(file.firstLine(), 1, "the JSON holds no basis, expected one that solve -o stored");
        }
        draft.requireOrigin(title, rows, columns, in, file.firstLine());
        return draft.basis();
    }

    private void basis(JsonParser json) throws IOException {
        file.requireObject(json, "\"variables\" and \"rows\"");
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            json.nextToken();
            switch (key) {
                case "model" -> title = json.getValueAsString("");
                case "variables" -> columns = statuses(json, draft::column);
                case "rows" -> rows = statuses(json, draft::row);
                default -> {}
            }
            json.skipChildren();
        }
    }

    private long statuses(JsonParser json, BiFunction<String, BasisStatus, Optional<String>> put) throws IOException {
        file.requireObject(json, "names and statuses");
        long count = 0;
        for (; json.nextToken() == JsonToken.FIELD_NAME; count++) {
            JsonLocation place = json.currentTokenLocation();
            String name = json.currentName();
            json.nextToken();
            Optional<String> fault = put.apply(name, status(json));
            if (fault.isPresent()) throw file.error(place, fault.get());
        }
        return count;
    }

    private BasisStatus status(JsonParser json) throws IOException {
        for (BasisStatus status : BasisStatus.values()) {
            if (status.name().equalsIgnoreCase(json.getText())) return status;
        }
        throw file.error(
                json.currentTokenLocation(),
                "found " + TextInput.quote(json.getText()) + ", expected basic, at_lower, at_upper or free");
    }
}
