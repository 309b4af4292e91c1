package dev.pivotry.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what problem a table holds. The kinds read all but the first through {@link Wishes}. */
@SuppressWarnings("UnusedVariable")
final class KindFlags {
    @Mixin
    AsFlag as = new AsFlag();

    @Option(
            names = "--capacity",
            order = 15,
            paramLabel = "C",
            description = "The capacity of a knapsack or of every transport route, or the budget for plans.")
    private @Nullable String capacity;

    @Option(
            names = "--copies",
            order = 16,
            paramLabel = "N",
            description = "The copies of each item of a knapsack: a number, or unbounded. Default: the file's, or 1.")
    private @Nullable String copies;

    @Option(
            names = "--from",
            order = 17,
            paramLabel = "NODE",
            description = "Where a route through stages starts. Default: at any node that no arc enters.")
    private @Nullable String from;

    @Option(
            names = "--to",
            order = 18,
            paramLabel = "NODE",
            description = "Where a route through stages ends. Default: at any node that no arc leaves.")
    private @Nullable String to;

    @Option(names = "--maximize", order = 19, description = "Find the route through stages with the largest total.")
    private boolean maximize;
}
