package dev.pivotry.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pivotry.cli.help.FlagGroups;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The subcommands, and the parser of their flags. */
@Command(
        name = "pivotry",
        description = "Solves optimisation problems, and checks every answer.",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        parameterListHeading = "%n",
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  pivotry solve examples/feed-mix.lp",
            "  pivotry solve model.mps.gz --time-limit 60 -o answer.json",
            "  pivotry check model.mps.gz answer.json",
            "  pivotry batch models --jobs 4 -o results.jsonl",
            "  pivotry model.nl -AMPL time_limit=60   (for modelling tools; pivotry -= lists the keywords)",
            "  pivotry solve --help",
            "",
            "Exit codes: 0 an answer, 1 imprecise or a failed check, 2 bad usage or input, 3 a limit or a signal."
        })
final class Commands {
    private Commands() {}

    static int execute(Terminal terminal, String[] args) {
        return commandLine(terminal, args).execute(args);
    }

    private static CommandLine commandLine(Terminal terminal, String[] args) {
        Map<String, Object> commands = new LinkedHashMap<>();
        commands.put("solve", new SolveCommand(terminal));
        commands.put("batch", new BatchCommand(terminal));
        commands.put("check", new CheckCommand(terminal));
        commands.put("convert", new ConvertCommand(terminal));
        commands.put("invert", new InvertCommand(terminal));
        commands.put("fit", new FitCommand(terminal));
        commands.put("backends", new BackendsCommand(terminal));
        commands.put("compare", new CompareCommand(terminal));
        commands.put("completion", new CompletionCommand(terminal, () -> commandLine(terminal, new String[0])));
        // Reading a command's annotations takes time, so only the one that will run is read.
        if (args.length > 0 && commands.containsKey(args[0])) {
            commands.keySet().retainAll(Set.of(args[0]));
        }
        CommandLine main = new CommandLine(new Commands());
        commands.forEach(main::addSubcommand);
        FlagGroups.install(main);
        return main.setOut(new PrintWriter(terminal.out()))
                .setErr(new PrintWriter(terminal.err(), true, UTF_8))
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((e, given) -> misuse(terminal, e))
                .setExecutionExceptionHandler((e, line, parsed) -> Main.fail(terminal, e));
    }

    private static int misuse(Terminal terminal, ParameterException e) {
        CommandLine line = e.getCommandLine();
        if (line.getParseResult() != null
                && line.getParseResult().originalArgs().isEmpty()) {
            line.usage(terminal.err());
            return Exit.BAD_INPUT;
        }
        String name = line.getCommandSpec().qualifiedName();
        String hint = e instanceof UnmatchedArgumentException unmatched ? hint(unmatched) : "";
        terminal.err().println(name + ": " + e.getMessage() + hint + "; see " + name + " --help");
        return Exit.BAD_INPUT;
    }

    private static String hint(UnmatchedArgumentException e) {
        List<String> words = e.getUnmatched();
        if (e.getCommandLine().getParent() == null && !words.isEmpty() && new File(words.get(0)).isFile()) {
            return " (did you mean solve " + words.get(0) + "?)";
        }
        return e.getSuggestions().isEmpty()
                ? ""
                : " (did you mean " + e.getSuggestions().get(0) + "?)";
    }

    /** The version that the build wrote into the jar. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            Properties properties = new Properties();
            try (InputStream in = Objects.requireNonNull(Commands.class.getResourceAsStream("version.properties"))) {
                properties.load(in);
            }
            return new String[] {"pivotry " + properties.getProperty("version")};
        }
    }
}
