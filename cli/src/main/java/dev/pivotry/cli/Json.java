package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.pivotry.model.Verdict;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes JSON: one value on one line, with numbers that read back to the same bits. */
final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    /** Writes one value. */
    @FunctionalInterface
    interface Value {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private Json() {}

    static void line(Writer out, Value value) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            value.writeTo(json);
            json.writeRaw('\n');
        }
    }

    /** Writes a field; what is not finite is null. */
    static void number(JsonGenerator json, String key, double value) throws IOException {
        if (Double.isFinite(value)) json.writeNumberField(key, value + 0.0);
        else json.writeNullField(key);
    }

    static void strings(JsonGenerator json, String key, List<?> items) throws IOException {
        json.writeArrayFieldStart(key);
        for (Object item : items) json.writeString(item.toString());
        json.writeEndArray();
    }

    static void residuals(JsonGenerator json, Verdict verdict) throws IOException {
        json.writeObjectFieldStart("check");
        number(json, "primal", verdict.primal());
        number(json, "dual", verdict.dual());
        number(json, "gap", verdict.gap());
        json.writeEndObject();
    }
}
