package dev.pivotry.cli;

import dev.pivotry.io.text.FileErrors;
import dev.pivotry.model.Problem;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.BiFunction;

/** Opens what the user names for reading: a file or standard input, compressed or not. */
final class Inputs {
    /** The name that stands for standard input or output. */
    static final String STANDARD = "-";

    private Inputs() {}

    static Problem model(Terminal terminal, String file) {
        return read(terminal, file, (in, name) -> Source.of(in, name, null).model(Log.warnings(terminal)));
    }

    /** Hands a reader the unpacked stream and its name for messages. */
    static <T> T read(Terminal terminal, String file, BiFunction<InputStream, String, T> reader) {
        String name = shown(file);
        try (InputStream raw = open(terminal, file)) {
            return reader.apply(Compression.unpack(raw), name);
        } catch (IOException e) {
            throw FileErrors.unreadable(name, 1, e);
        }
    }

    static String shown(String file) {
        return file.equals(STANDARD) ? "<stdin>" : file;
    }

    private static InputStream open(Terminal terminal, String file) {
        Stop stop = terminal.stop();
        stop.awaitingInput(true);
        try {
            return new Stoppable(file.equals(STANDARD) ? terminal.in() : FileErrors.open(Path.of(file)), stop);
        } finally {
            stop.awaitingInput(false);
        }
    }

    /** Gives up when a stop is requested. */
    private static final class Stoppable extends FilterInputStream {
        private final Stop stop;

        Stoppable(InputStream in, Stop stop) {
            super(in);
            this.stop = stop;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            stop.awaitingInput(true);
            try {
                int count = in.read(into, offset, length);
                stop.checkpoint();
                return count;
            } finally {
                stop.awaitingInput(false);
            }
        }

        /** Asking a channel on a pipe would fail. */
        @Override
        public int available() {
            return 0;
        }
    }
}
