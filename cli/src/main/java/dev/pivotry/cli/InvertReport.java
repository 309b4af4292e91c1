package dev.pivotry.cli;

import dev.pivotry.model.Backend;
import dev.pivotry.model.SingularMatrixException;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/** What {@code invert} tells about its work. */
record InvertReport(
        int rows,
        int columns,
        Backend backend,
        int threads,
        Seconds seconds,
        long bytesMoved,
        double residual,
        double condition) {
    /** A stable elimination stays far below this residual at any order. Only a huge growth of its entries does not. */
    private static final double LARGEST_RESIDUAL = 1e-9;

    /** The wall time of each phase. */
    record Seconds(double read, double solve, double write) {}

    static boolean isAccurate(double residual) {
        return residual <= LARGEST_RESIDUAL;
    }

    void printText(Writer out, String result) throws IOException {
        out.write(String.format(
                Locale.ROOT,
                "%s: %d x %d%ncondition: %.2e%nresidual: %.1e%nbackend: %s, %.3f s, %d bytes moved%n",
                result,
                rows,
                columns,
                condition,
                residual,
                backend.label(),
                seconds.solve,
                bytesMoved));
    }

    void printJson(Writer out, String file) throws IOException {
        Json.line(out, json -> {
            json.writeStartObject();
            json.writeStringField("file", file);
            json.writeStringField("status", isAccurate(residual) ? "solved" : "imprecise");
            json.writeNumberField("rows", rows);
            json.writeNumberField("columns", columns);
            json.writeStringField("backend", backend.label());
            json.writeNumberField("threads", threads);
            json.writeObjectFieldStart("seconds");
            Json.number(json, "read", seconds.read);
            Json.number(json, "solve", seconds.solve);
            Json.number(json, "write", seconds.write);
            json.writeEndObject();
            json.writeNumberField("bytes_moved", bytesMoved);
            Json.number(json, "residual", residual);
            Json.number(json, "condition", condition);
            json.writeEndObject();
        });
    }

    static void printJson(Writer out, String file, Failure failure) throws IOException {
        Json.line(out, json -> {
            json.writeStartObject();
            json.writeStringField("file", file);
            json.writeStringField("status", failure.status());
            json.writeStringField("message", failure.message());
            if (failure.cause() instanceof SingularMatrixException singular) {
                json.writeNumberField("rank", singular.rank());
            }
            json.writeEndObject();
        });
    }
}
