package dev.pivotry.cli;

import dev.pivotry.fit.Norm;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pivotry fit}. */
@Command(
        name = "fit",
        description = "Fits the parameters of a formula to a table of data.",
        footer = {
            "  pivotry fit examples/cooling.csv --model 'temperature = room + gap*exp(-time/tau)'",
            "  pivotry fit data.csv --model 'y = a*exp(b*x)' --start a=1,b=0.1 --json",
            "  pivotry fit data.csv --model 'log(y) = a + b*`dose (mg)`' --norm l1"
        })
final class FitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Parameters(
            paramLabel = "DATA",
            description = "A table with a heading for each column, plain or compressed; - is standard input.")
    private String file = "";

    @Option(
            names = "--model",
            required = true,
            order = 0,
            paramLabel = "FORMULA",
            description = "Such as 'y = a*exp(b*x)'. A name that is no column is a parameter.")
    private String model = "";

    @Option(
            names = "--start",
            order = 1,
            paramLabel = "NAME=VALUE,...",
            description = "Start from these values. Those left out are searched for.")
    private List<String> starts = new ArrayList<>();

    @Option(
            names = "--norm",
            order = 1,
            paramLabel = "NAME",
            description = "One of l2, l1, max, largest:T. Default: l2, least squares.")
    private String norm = "l2";

    @Option(
            names = "--method",
            order = 1,
            paramLabel = "NAME",
            description = "For l2: qr if the model is linear, otherwise levenberg-marquardt."
                    + " For the other norms: beale, or a method for linear programs. Default: auto.")
    private String method = Method.AUTO.label();

    @Mixin
    private RunFlags run = new RunFlags();

    @Option(names = "--iteration-limit", order = 5, paramLabel = "N", description = "Stop after N iterations.")
    private long iterations = Long.MAX_VALUE;

    @Option(names = "--seed", order = 8, paramLabel = "N", description = "Seed the search for a start. Default: 1.")
    private long seed = 1;

    @Option(names = "--explain", order = 10, description = "Also print the iterates.")
    private boolean explain;

    @Mixin
    private OutputFlags output = new OutputFlags();

    @Option(
            names = {"-o", "--output"},
            order = 30,
            paramLabel = "FILE",
            description = "Also store the answer: names and values if FILE ends in .sol, otherwise JSON.")
    private @Nullable String stored;

    @Option(names = ReportFile.FLAG, order = 31, paramLabel = "FILE.html", description = ReportFile.HELP)
    private @Nullable String report;

    FitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        String label = method.toLowerCase(Locale.ROOT).replace('_', '-');
        Options options = run.applyTo(Options.defaults()).withSeed(seed).withMethod(Wishes.methodOfOptions(label));
        Kind kind;
        try {
            options = options.withIterationLimit(iterations);
            kind = new FitKind(model, Assignments.parse(String.join(",", starts)), Norm.parse(norm), explain);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
        Map<String, String> files = new HashMap<>();
        if (stored != null) files.put("--output", stored);
        if (report != null) files.put(ReportFile.FLAG, report);
        Wishes wishes = new Wishes(kind, label, files);
        return new SolveRequest(file, options, wishes, List.of(), output.json, output.quiet, stored, null, null, null)
                .run(terminal);
    }
}
