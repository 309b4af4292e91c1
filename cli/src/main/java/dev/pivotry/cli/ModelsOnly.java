package dev.pivotry.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Answers {@code --as} for a command that takes no other kind of problem than models. */
final class ModelsOnly {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Option(names = "--as", hidden = true)
    void as(String kind) {
        throw new ParameterException(
                command.commandLine(),
                "--as " + kind + " does not apply; " + command.name() + " takes MPS and LP models");
    }
}
