package dev.pivotry.io.text;

import dev.pivotry.model.Listener;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Path;
import java.util.function.Function;

/** Opens the files and streams of problems. */
public final class Sources {
    private Sources() {}

    /** Reads a file, and closes it. */
    public static <T> T read(Path file, Function<InputStream, T> reader) {
        try (InputStream in = FileErrors.open(file)) {
            return reader.apply(in);
        } catch (IOException e) {
            throw FileErrors.unreadable(file.toString(), 0, e);
        }
    }

    /** Returns the lines of a stream that stays open when they are closed. */
    public static TextInput borrow(InputStream stream, String name, Listener listener) {
        InputStream kept = new PushbackInputStream(stream) {
            @Override
            public synchronized void close() {}
        };
        return new TextInput(kept, name, listener);
    }
}
