package dev.pivotry.cli;

import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that save long work, so that the same command can resume it. */
final class CheckpointFlags {
    @Option(
            names = "--checkpoint",
            order = 33,
            paramLabel = "FILE",
            description =
                    "Save the work in FILE at intervals and when it is stopped, and resume from FILE if it exists."
                            + " It is removed once the answer is written.")
    private @Nullable Path file;

    @Option(
            names = "--checkpoint-interval",
            order = 34,
            paramLabel = "SECONDS",
            description = "The most work that a kill may cost. Default: 60.")
    private @Nullable Double seconds;

    Options applyTo(Options options) {
        if (file == null) {
            if (seconds == null) return options;
            throw new PivotryException("--checkpoint-interval is given alone, expected --checkpoint FILE too");
        }
        if (file.toString().equals(Inputs.STANDARD)) {
            throw new PivotryException("--checkpoint is standard output, expected a file");
        }
        if (seconds == null) return options.withCheckpoint(file);
        if (!(seconds >= 0)) {
            throw new PivotryException("the checkpoint interval is " + seconds + ", expected 0 or more");
        }
        return options.withCheckpoint(file).withCheckpointInterval(Duration.ofNanos((long) (seconds * 1e9)));
    }

    /** Throws if the checkpoint is one of the command's inputs or outputs, which its removal would take away. */
    static void requireOwnFile(Options options, List<String> inputs, @Nullable String... outputs) {
        options.checkpoint().map(Path::toString).ifPresent(checkpoint -> {
            Outputs.prepare(checkpoint, inputs);
            for (String output : outputs) {
                if (output != null) Outputs.requireDistinct(output, checkpoint);
            }
        });
    }

    /** Removes the checkpoint if the answer has been written, and returns the exit code. */
    static int finish(Terminal terminal, Options options, int exitCode) throws IOException {
        Path checkpoint = options.checkpoint().orElse(null);
        if (checkpoint == null || exitCode != Exit.ANSWER || !Files.exists(checkpoint)) return exitCode;
        terminal.out().flush();
        try {
            Files.delete(checkpoint.toRealPath());
        } catch (IOException e) {
            Log.warnings(terminal).warning(checkpoint + ": the checkpoint has served, but cannot be removed");
        }
        return exitCode;
    }
}
