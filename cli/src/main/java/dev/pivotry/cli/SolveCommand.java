package dev.pivotry.cli;

import dev.pivotry.model.PivotryException;
import java.io.IOException;
import java.util.ArrayList;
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
            "  pivotry solve changed.mps --read-basis old.bas --write-basis new.bas",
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

    @Option(
            names = "--read-basis",
            order = 31,
            paramLabel = "FILE",
            description = "Start from this basis: an MPS basis file, or a solution that -o stored as JSON.")
    private @Nullable String startBasis;

    @Option(
            names = "--write-basis",
            order = 32,
            paramLabel = "FILE",
            description = "Store the final basis as an MPS basis file.")
    private @Nullable String endBasis;

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        prepare();
        StoredBases bases = new StoredBases(terminal, startBasis, endBasis);
        List<Extra> extras = new ArrayList<>(flags.extras());
        extras.add(0, bases);
        Outcome outcome = Outcome.of(terminal, file, flags.options(), extras, new Log(terminal.err(), output.quiet, ""));
        // The files come first, and no output's failure costs another.
        try {
            if (stored != null && outcome instanceof Outcome.Solved solved) store(stored, solved);
        } finally {
            try {
                if (outcome instanceof Outcome.Solved solved) bases.write(solved.solution());
            } finally {
                if (!Inputs.STANDARD.equals(stored) && !Inputs.STANDARD.equals(endBasis)) print(outcome);
            }
        }
        return outcome.exitCode();
    }

    private void prepare() {
        if (file.equals(Inputs.STANDARD) && file.equals(startBasis)) {
            throw new PivotryException("the model and the basis are both standard input, expected a file for one");
        }
        List<String> inputs = startBasis == null ? List.of(file) : List.of(file, startBasis);
        if (stored != null) Outputs.prepare(stored, inputs);
        if (endBasis != null) Outputs.prepare(endBasis, inputs);
        if (stored != null && endBasis != null) Outputs.requireDistinct(stored, endBasis);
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
