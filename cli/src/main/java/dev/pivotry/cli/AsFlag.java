package dev.pivotry.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that names the kind of an input. */
final class AsFlag {
    @Option(
            names = "--as",
            order = 0,
            paramLabel = "KIND",
            converter = Labels.KindsOfProblem.class,
            completionCandidates = Labels.KindsOfProblem.class,
            description = "Read the input as one of ${COMPLETION-CANDIDATES}. Default: by its name or content.")
    @Nullable
    Kind kind;
}
