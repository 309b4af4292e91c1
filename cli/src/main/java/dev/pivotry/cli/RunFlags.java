package dev.pivotry.cli;

import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say where any work runs, and for how long. */
final class RunFlags {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Mixin
    private DeviceFlags device = new DeviceFlags();

    private Options given = Options.defaults();

    Options applyTo(Options options) {
        Options placed = device.applyTo(options.withBackend(given.backend()).withThreads(given.threads()));
        return given.timeLimit().map(placed::withTimeLimit).orElse(placed);
    }

    @Option(
            names = "--backend",
            order = 2,
            paramLabel = "NAME",
            converter = Labels.Backends.class,
            completionCandidates = Labels.Backends.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    void backend(Backend backend) {
        given = given.withBackend(backend);
    }

    @Option(
            names = "--threads",
            order = 3,
            paramLabel = "N",
            description = "At most N threads. Default: all processors.")
    void threads(int threads) {
        try {
            given = given.withThreads(threads);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }

    @Option(
            names = "--time-limit",
            order = 4,
            paramLabel = "SECONDS",
            description = "Stop a solve after this wall time.")
    void timeLimit(double seconds) {
        if (!(seconds >= 0)) {
            throw new ParameterException(
                    command.commandLine(), "the time limit is " + seconds + ", expected 0 or more");
        }
        given = given.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
    }
}
