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
import java.util.stream.Stream;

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
            for (Path input : inputs.stream().flatMap(Outputs::withCompanions).toList()) {
                if (Files.exists(input) && Files.isSameFile(path, input)) {
                    throw new PivotryException(file + ": the output would replace an input, expected another name");
                }
            }
        } catch (IOException e) {
            throw WholeFile.unwritable(file, e);
        }
    }

    private static Stream<Path> withCompanions(String input) {
        try {
            Kind kind = Kinds.ofName(input);
            if (kind != null) return kind.files(Path.of(input)).stream();
        } catch (PivotryException reportedByTheReader) {
            // Nothing is solved, so nothing is written.
        }
        return Stream.of(Path.of(input));
    }

    /** Throws if two outputs are one file. */
    static void requireDistinct(String first, String second) {
        boolean standard = first.equals(Inputs.STANDARD) || second.equals(Inputs.STANDARD);
        try {
            if (standard ? !first.equals(second) : !isSameFile(Path.of(first), Path.of(second))) return;
        } catch (IOException e) {
            throw WholeFile.unwritable(second, e);
        }
        throw new PivotryException(second + ": two outputs go there, expected a name for each");
    }

    /** A device such as /dev/null may take both. */
    private static boolean isSameFile(Path first, Path second) throws IOException {
        if (Files.exists(first) && Files.exists(second)) {
            return Files.isRegularFile(first) && Files.isSameFile(first, second);
        }
        return first.getFileName().equals(second.getFileName())
                && Files.isSameFile(
                        first.toAbsolutePath().resolveSibling("."),
                        second.toAbsolutePath().resolveSibling("."));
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
