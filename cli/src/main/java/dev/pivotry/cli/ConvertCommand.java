package dev.pivotry.cli;

import dev.pivotry.DualModel;
import dev.pivotry.ModelFiles;
import dev.pivotry.ModelFormat;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pivotry convert}. */
@Command(
        name = "convert",
        description = "Rewrites a model in another format.",
        footer = {
            "  pivotry convert model.lp model.mps.gz",
            "  pivotry convert model.mps - --to lp",
            "  pivotry convert model.lp dual.lp --dual"
        })
final class ConvertCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "IN", description = "The model; - is standard input.")
    private String source = "";

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "A .mps, .qps or .lp file, also with .gz, .bz2 or .xz; - is standard output.")
    private String target = "";

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            converter = Labels.Formats.class,
            completionCandidates = Labels.Formats.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: from the name of OUT.")
    private @Nullable ModelFormat asked;

    @Option(names = "--relax", description = "Write the continuous relaxation.")
    private boolean relax;

    @Option(names = "--dual", description = "Write the dual of a linear program; with --relax, of the relaxation.")
    private boolean dual;

    @Option(
            names = {"-q", "--quiet"},
            description = "Log only warnings and errors.")
    private boolean quiet;

    @Mixin
    ModelsOnly modelsOnly = new ModelsOnly();

    ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        ModelFormat format = asked != null
                ? asked
                : ModelFormat.ofFileName(target)
                        .orElseThrow(() -> new PivotryException(
                                target + ": the name gives no format, expected .mps, .qps or .lp, or --to FORMAT"));
        Outputs.prepare(target, List.of(source));
        Log log = new Log(terminal.err(), quiet, "");
        Problem read = Inputs.model(terminal, source);
        Problem primal = relax ? read.relaxation() : read;
        Problem problem = ModelFiles.renamedFor(dual ? dualOf(primal) : primal, format, log);
        Outputs.write(terminal, target, out -> ModelFiles.write(problem, stoppable(out), format));
        log.note("wrote " + problem);
        return Exit.ANSWER;
    }

    private Problem dualOf(Problem primal) {
        try {
            return DualModel.of(primal).problem();
        } catch (PivotryException e) {
            throw new PivotryException(Inputs.shown(source) + ": " + e.getMessage(), e);
        }
    }

    private OutputStream stoppable(OutputStream stream) {
        return new FilterOutputStream(stream) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                terminal.stop().checkpoint();
                stream.write(bytes, offset, length);
            }
        };
    }
}
