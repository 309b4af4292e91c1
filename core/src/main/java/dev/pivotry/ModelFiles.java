package dev.pivotry;

import dev.pivotry.io.mps.MpsReader;
import dev.pivotry.io.text.FileErrors;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Problem;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads and writes models. A file that cannot be read gets an {@link InputException} with the place and the cause. */
public final class ModelFiles {
    private ModelFiles() {}

    /** Reads a model, plain or gzipped, and drops the warnings. */
    public static Problem read(Path file) {
        return read(file, Listener.SILENT);
    }

    /** Reads a model, plain or gzipped. The listener hears of each line that is doubtful or left out. */
    public static Problem read(Path file, Listener listener) {
        try (InputStream in = FileErrors.open(file)) {
            return read(in, file.toString(), listener);
        } catch (IOException e) {
            throw FileErrors.unreadable(file.toString(), 0, e);
        }
    }

    /** Reads a model from a stream, plain or gzipped, and leaves it open. The name is for messages. */
    public static Problem read(InputStream stream, String name, Listener listener) {
        InputStream borrowed = new FilterInputStream(stream) {
            @Override
            public void close() {}
        };
        try (TextInput in = new TextInput(borrowed, name, listener)) {
            return MpsReader.read(in);
        }
    }
}
