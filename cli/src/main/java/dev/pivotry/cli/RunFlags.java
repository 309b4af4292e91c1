package dev.pivotry.cli;

import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where any work runs, and for how long. */
final class RunFlags {
    @Mixin
    private LimitFlags limits = new LimitFlags();

    @Option(
            names = "--backend",
            order = 2,
            paramLabel = "NAME",
            converter = Labels.Backends.class,
            completionCandidates = Labels.Backends.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    private Backend backend = Backend.AUTO;

    Options applyTo(Options options) {
        return limits.applyTo(options.withBackend(backend));
    }
}
