package dev.pivotry.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pivotry.io.text.WholeFile;
import dev.pivotry.model.PivotryException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes what the user names: standard output, or a file, whole or not at all and compressed as its name says. */
final class Outputs {
    /** Writes the text of a file. */
    @FunctionalInterface
    interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private Outputs() {}

    /** Throws before any work is done if the file cannot be written, or would replace an input. */
    static void prepare(String file, List<String> inputs) {
        if (file.equals(Inputs.STANDARD)) return;
        Path path = Path.of(file);
        WholeFile.requireWritable(path);
        if (!Files.isRegularFile(path)) return;
        try {
            for (String input : inputs) {
                if (Files.exists(Path.of(input)) && Files.isSameFile(path, Path.of(input))) {
                    throw new PivotryException(file + ": the output would replace an input, expected another name");
                }
            }
        } catch (IOException e) {
            throw WholeFile.unwritable(file, e);
        }
    }

    static void write(Terminal terminal, String file, WholeFile.Content content) throws IOException {
        terminal.out().flush();
        if (file.equals(Inputs.STANDARD)) {
            content.writeTo(terminal.bytes());
            return;
        }
        WholeFile.write(Path.of(file), stream -> {
            try (OutputStream packed = Compression.pack(file, stream)) {
                content.writeTo(packed);
            }
        });
    }

    static void writeText(Terminal terminal, String file, Text text) throws IOException {
        write(terminal, file, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            text.writeTo(out);
            out.flush();
        });
    }
}
