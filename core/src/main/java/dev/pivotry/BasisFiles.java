package dev.pivotry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pivotry.io.basis.BasisReader;
import dev.pivotry.io.basis.BasisWriter;
import dev.pivotry.io.text.FileErrors;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.io.text.WholeFile;
import dev.pivotry.model.Basis;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import java.io.BufferedWriter;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/**
 * Reads and writes MPS basis files. A file that cannot be read, or is of another model, gets an {@link InputException}
 * with the place and the cause.
 */
public final class BasisFiles {
    private BasisFiles() {}

    /** Reads a basis of a problem, plain or gzipped, and drops the warnings. */
    public static Basis read(Path file, Problem problem) {
        try (InputStream in = FileErrors.open(file)) {
            return read(in, file.toString(), problem, Listener.SILENT);
        } catch (IOException e) {
            throw FileErrors.unreadable(file.toString(), 0, e);
        }
    }

    /** Reads a basis from a stream, plain or gzipped, and leaves it open. The name is for messages. */
    public static Basis read(InputStream stream, String name, Problem problem, Listener listener) {
        InputStream unclosed = new FilterInputStream(stream) {
            @Override
            public void close() {}
        };
        try (TextInput in = new TextInput(unclosed, name, listener)) {
            return BasisReader.read(problem, in);
        }
    }

    /**
     * Writes a basis of a problem whole or not at all, gzipped if the name ends in .gz.
     *
     * @throws PivotryException if the file cannot be written, the basis does not fit, or the format cannot hold a name
     */
    public static void write(Basis basis, Problem problem, Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".xz") || name.endsWith(".bz2")) {
            throw new PivotryException(file + ": the library compresses only as .gz; write to a stream for the others");
        }
        WholeFile.write(file, stream -> {
            try (OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(stream) : stream) {
                write(basis, problem, out);
            }
        });
    }

    /**
     * Writes a basis of a problem to a stream, in UTF-8, and leaves it open.
     *
     * @throws IOException if the stream fails
     * @throws PivotryException if the basis does not fit, or the format cannot hold a name
     */
    public static void write(Basis basis, Problem problem, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        BasisWriter.write(basis, problem, out);
        out.flush();
    }
}
