package dev.pivotry.cli;

import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** A kind of problem that has its own file, method and report, in place of a model's. {@link Kinds} lists them. */
interface Kind {
    /** A problem in memory. */
    @FunctionalInterface
    interface Task {
        /**
         * Solves it under the options, which carry the limits, the log and the cancel. A limit is a status of the
         * result. The command puts the file's name before the message of a {@code PivotryException}.
         */
        Result solve(Options options);
    }

    /** Returns its value for {@code --as}. */
    String label();

    /** Returns what messages call it, such as "a knapsack". */
    String noun();

    /** Returns the extensions, such as ".tsp", by which a file is known without {@code --as}. */
    default List<String> extensions() {
        return List.of();
    }

    /** Returns whether it has files that only {@code --as} can name. */
    default boolean readsTables() {
        return extensions().isEmpty();
    }

    /** Returns whether a file that begins with these lines, trimmed and not blank, is surely of this kind. */
    default boolean opens(List<String> lines) {
        return false;
    }

    /** Returns the values of {@code --method} that it takes beside auto. */
    List<String> methods();

    /** Returns the long names of the flags that it takes beside {@link Wishes#COMMON}. Any other is an error. */
    List<String> flags();

    /** Returns the files that hold the problem which is named by this one. */
    default List<Path> files(Path named) {
        return List.of(named);
    }

    /** Reads a problem from a stream that may still be gzipped. The name is for messages. */
    Task read(InputStream in, String name, Wishes wishes, Listener warnings);
}
