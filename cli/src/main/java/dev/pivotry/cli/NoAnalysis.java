package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;

/** Stands for an analysis that was asked for and has no result, and says why. */
record NoAnalysis(String key, String reason, int exitCode) implements Addendum {
    @Override
    public void json(JsonGenerator json) throws IOException {
        json.writeNullField(key);
        json.writeStringField(key + "_message", reason);
    }

    @Override
    public void text(Writer out) throws IOException {
        out.write("no " + key + " report: " + reason + "\n");
    }
}
