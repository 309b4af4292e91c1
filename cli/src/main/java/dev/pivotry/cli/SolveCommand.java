package dev.pivotry.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pivotry solve}. */
@Command(
        name = "solve",
        description = "Solves one problem.",
        footer = {
            "  pivotry solve examples/feed-mix.lp",
            "  pivotry solve model.mps.gz --method dual --time-limit 60 --json",
            "  generate-model | pivotry solve - -o answer.sol"
        })
final class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "An MPS or LP file, plain or compressed; - is standard input.")
    private String file = "";

    @Mixin
    private SolveFlags flags = new SolveFlags();

    @Mixin
    private OutputFlags output = new OutputFlags();

    @Option(
            names = {"-o", "--output"},
            order = 30,
            paramLabel = "FILE",
            description = "Also store the solution: names and values if FILE ends in .sol, otherwise JSON.")
    private @Nullable String stored;

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (stored != null) Outputs.prepare(stored, List.of(file));
        Outcome outcome =
                Outcome.of(terminal, file, flags.options(), flags.extras(), new Log(terminal.err(), output.quiet, ""));
        try {
            // The file comes first, and neither output's failure costs the other.
            if (stored != null && outcome instanceof Outcome.Solved solved) store(stored, solved);
        } finally {
            if (!Inputs.STANDARD.equals(stored)) print(outcome);
        }
        return outcome.exitCode();
    }

    private void store(String name, Outcome.Solved solved) throws IOException {
        Outputs.writeText(terminal, name, out -> {
            if (Compression.hasExtension(name, ".sol")) TextReport.store(out, solved.solution());
            else JsonReport.store(out, solved);
        });
    }

    private void print(Outcome outcome) throws IOException {
        if (output.json) {
            JsonReport.print(terminal.out(), outcome);
        } else if (outcome instanceof Outcome.Solved solved) {
            TextReport.print(terminal.out(), solved);
        }
    }
}
