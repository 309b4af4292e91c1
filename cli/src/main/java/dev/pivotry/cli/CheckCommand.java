package dev.pivotry.cli;

import dev.pivotry.cli.solution.Judgement;
import dev.pivotry.cli.solution.SolutionFiles;
import dev.pivotry.io.text.NumberText;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Verdict;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pivotry check}. */
@Command(
        name = "check",
        description = "Judges a solution, Pivotry's or another solver's.",
        footer = {"  pivotry check model.mps answer.sol", "  pivotry solve model.lp --json | pivotry check model.lp -"})
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "MODEL", description = "The model; - is standard input.")
    private String model = "";

    @Parameters(
            index = "1",
            paramLabel = "SOLUTION",
            description = "Pivotry's JSON, a list of names and values, or a file from HiGHS, CBC or Clp.")
    private String solution = "";

    @Option(names = "--relax", description = "Judge it against the continuous relaxation.")
    private boolean relax;

    @Mixin
    ModelsOnly modelsOnly = new ModelsOnly();

    @Mixin
    private OutputFlags output = new OutputFlags();

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Judgement judgement;
        try {
            judgement = judge();
        } catch (PivotryException e) {
            if (output.json) JsonReport.print(terminal.out(), new Outcome.Failed(solution, Failure.of(solution, e)));
            throw e;
        }
        if (output.json) printJson(judgement);
        else printText(judgement);
        return judgement.passed() ? Exit.ANSWER : Exit.FAULT;
    }

    private Judgement judge() {
        if (model.equals(Inputs.STANDARD) && solution.equals(Inputs.STANDARD)) {
            throw new PivotryException("MODEL and SOLUTION are both standard input, expected a file for one");
        }
        Problem read = Inputs.model(terminal, model);
        Problem problem = relax ? read.relaxation() : read;
        Log log = new Log(terminal.err(), output.quiet, "");
        return Inputs.read(terminal, solution, (in, name) -> SolutionFiles.judge(problem, in, name, log));
    }

    private void printText(Judgement judgement) throws IOException {
        Verdict verdict = judgement.verdict();
        Table table = new Table("ll")
                .add("check", judgement.passed() ? "passed" : "failed")
                .add("proved", judgement.proved().orElse("nothing"))
                .add("finding", judgement.message());
        if (Double.isFinite(verdict.objective())) table.add("objective", NumberText.format(verdict.objective()));
        residual(table, "primal residual", verdict.primal());
        residual(table, "dual residual", verdict.dual());
        residual(table, "gap", verdict.gap());
        table.print(terminal.out());
    }

    private static void residual(Table table, String name, double value) {
        if (!Double.isNaN(value)) table.add(name, value == 0 ? "0" : String.format(Locale.ROOT, "%.2e", value));
    }

    private void printJson(Judgement judgement) throws IOException {
        Json.line(terminal.out(), json -> {
            json.writeStartObject();
            json.writeStringField("model", model);
            json.writeStringField("file", solution);
            json.writeBooleanField("passed", judgement.passed());
            json.writeStringField("proved", judgement.proved().orElse(null));
            json.writeStringField("message", judgement.message());
            Json.number(json, "objective", judgement.verdict().objective());
            Json.residuals(json, judgement.verdict());
            json.writeEndObject();
        });
    }
}
