package dev.pivotry.cli;

import picocli.CommandLine.Option;

/** The flags that choose what a command prints. */
final class OutputFlags {
    @Option(names = "--json", order = 20, description = "Print JSON.")
    boolean json;

    @Option(
            names = {"-q", "--quiet"},
            order = 21,
            description = "Log no notes or progress; warnings and errors remain.")
    boolean quiet;
}
