package dev.pivotry.cli;

import dev.pivotry.io.text.NumberText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pivotry batch}. */
@Command(
        name = "batch",
        description = "Solves many problems in one JVM, with one line for each.",
        footer = {"  pivotry batch models/*.mps.gz --time-limit 10", "  pivotry batch a.lp b.lp --json > results.jsonl"
        })
final class BatchCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The problems. A bad one does not stop the rest.")
    private List<String> files = List.of();

    @Mixin
    private SolveFlags flags = new SolveFlags();

    @Mixin
    private OutputFlags output = new OutputFlags();

    @Option(
            names = {"-o", "--output"},
            order = 30,
            paramLabel = "FILE",
            description = "Also store the results, as one line of JSON for each model.")
    private @Nullable String stored;

    private int exitCode = Exit.ANSWER;

    BatchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (stored == null) {
            solveAll(null);
        } else {
            Outputs.prepare(stored, files);
            Outputs.writeText(terminal, stored, this::solveAll);
        }
        return exitCode;
    }

    private void solveAll(@Nullable Writer results) throws IOException {
        int width = files.stream().mapToInt(String::length).max().orElse(0);
        for (String file : files) {
            Outcome outcome = terminal.stop().isRequested()
                    ? new Outcome.Failed(file, Failure.of(file, new CancellationException()))
                    : new Job(terminal, file, flags.wishes(), flags.extras())
                            .run(flags.options(), new Log(terminal.err(), output.quiet, file + ": "));
            exitCode = Math.max(exitCode, outcome.exitCode());
            if (results != null) JsonReport.print(results, outcome);
            if (Inputs.STANDARD.equals(stored)) continue;
            if (output.json) JsonReport.print(terminal.out(), outcome);
            else print(terminal.out(), outcome, width);
            terminal.out().flush();
        }
    }

    private static void print(Writer out, Outcome outcome, int width) throws IOException {
        out.write(outcome.file() + " ".repeat(width + 2 - outcome.file().length()) + summary(outcome) + "\n");
        if (!(outcome instanceof Outcome.Finished solved) || solved.addenda().isEmpty()) return;
        TextReport.addenda(out, solved);
        out.write('\n');
    }

    private static String summary(Outcome outcome) {
        if (!(outcome instanceof Outcome.Finished solved)) {
            return ((Outcome.Failed) outcome).failure().status();
        }
        double objective = solved.summary().objective();
        return String.format(
                Locale.ROOT,
                "%-15s %24s  %s",
                solved.summary().status().label(),
                Double.isFinite(objective) ? NumberText.format(objective) : "-",
                TextReport.work(solved.summary()));
    }
}
