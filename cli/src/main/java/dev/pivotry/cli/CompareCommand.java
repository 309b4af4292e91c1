package dev.pivotry.cli;

import dev.pivotry.Pivotry;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pivotry compare}. */
@Command(
        name = "compare",
        description = "Runs each file on every usable backend: time, speed-up, and whether the bits agree.",
        footer = {
            "  pivotry compare model.mps --method tableau,dual",
            "  pivotry compare payoffs.csv --as game",
            "  pivotry compare a.npy b.npy --backend simd,opencl --csv"
        })
final class CompareCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final CompareReport report = new CompareReport();
    private int exitCode = Exit.ANSWER;

    /** The seconds of the first row of the file in hand, against which speed-ups are taken. */
    private double baseline;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Problems to solve, or matrices (.npy, .mtx, .csv, .tsv) to invert.")
    private List<String> files = List.of();

    @Option(
            names = "--method",
            order = 1,
            split = ",",
            paramLabel = "NAME",
            converter = Labels.AllMethods.class,
            completionCandidates = Labels.AllMethods.class,
            description = "Any of ${COMPLETION-CANDIDATES}. Default: auto.")
    private List<String> methods = List.of(Method.AUTO.label());

    @Option(
            names = "--backend",
            order = 2,
            split = ",",
            paramLabel = "NAME",
            converter = Labels.Backends.class,
            completionCandidates = Labels.Backends.class,
            description = "Any of ${COMPLETION-CANDIDATES}. Default: all that can run.")
    private List<Backend> backends = List.of();

    @Mixin
    private LimitFlags limits = new LimitFlags();

    @Option(names = "--relax", order = 7, description = "Solve the continuous relaxation of an integer model.")
    private boolean relax;

    @Option(
            names = "--repeat",
            order = 8,
            paramLabel = "N",
            description = "Keep the best of N runs. Default: run until the JVM is warm.")
    private @Nullable Integer repeat;

    @Mixin
    private AsFlag as = new AsFlag();

    @Mixin
    private OutputFlags output = new OutputFlags();

    @Option(names = "--csv", order = 20, description = "Print CSV.")
    private boolean csv;

    @Option(
            names = {"-o", "--output"},
            order = 30,
            paramLabel = "FILE",
            description = "Also store the rows: as JSON if the name ends in .json, or else as CSV.")
    private @Nullable String stored;

    @Option(names = ReportFile.FLAG, order = 31, paramLabel = "FILE.html", description = ReportFile.HELP)
    private @Nullable String page;

    CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (csv && output.json) throw new PivotryException("found both --csv and --json, expected one of them");
        if (repeat != null && repeat < 1) throw new PivotryException("--repeat is " + repeat + ", expected at least 1");
        if (stored != null) Outputs.prepare(stored, files);
        if (page != null) ReportFile.prepare(page, files);
        if (page != null && stored != null) Outputs.requireDistinct(stored, page);
        Options options = limits.applyTo(Options.defaults()).withRelax(relax).withCancel(terminal.stop()::isRequested);
        List<Backend> usable = backends.isEmpty() ? usable(options) : backends;
        for (String file : files) {
            try {
                compare(file, options, usable);
            } catch (RuntimeException | OutOfMemoryError e) {
                report.add(file, fail(file, e));
            }
        }
        try {
            storeAndPrint();
        } finally {
            if (page != null) ReportFile.write(terminal, page, report.page());
        }
        return exitCode;
    }

    private void storeAndPrint() throws IOException {
        if (stored != null) {
            Outputs.writeText(
                    terminal, stored, Compression.hasExtension(stored, ".json") ? report::printJson : report::printCsv);
        }
        if (Inputs.STANDARD.equals(stored) || Inputs.STANDARD.equals(page)) return;
        Outputs.Text shown = csv ? report::printCsv : output.json ? report::printJson : report::printTable;
        shown.writeTo(terminal.out());
    }

    private List<Backend> usable(Options options) {
        List<BackendInfo> all = Pivotry.backends(options);
        Log log = new Log(terminal.err(), output.quiet, "");
        for (BackendInfo info : all) {
            if (!info.available()) log.note("leaving out " + info.backend().label() + ": " + info.detail());
        }
        return all.stream()
                .filter(BackendInfo::available)
                .map(BackendInfo::backend)
                .distinct()
                .toList();
    }

    private void compare(String file, Options base, List<Backend> usable) {
        baseline = Double.NaN;
        Trials.Work work = null;
        for (String method : Trials.isMatrix(file, as.kind) ? List.of(Method.AUTO.label()) : methods) {
            if (work == null || !work.isModel()) {
                work = Trials.read(
                        terminal, file, new Wishes(as.kind, method, relax ? Map.of("--relax", "") : Map.of()));
            }
            if (work.isModel()) new Wishes(null, method, Map.of()).requireServingModels();
            compare(file, work, method, base, usable);
        }
    }

    /** Bits are compared with those of the method's first row. */
    private void compare(String file, Trials.Work work, String asked, Options base, List<Backend> usable) {
        String method = asked;
        Trials.Answer reference = null;
        for (Backend backend : usable) {
            Log log = new Log(terminal.err(), output.quiet, file + ", " + backend.label() + ": ");
            Options options = base.withMethod(Wishes.methodOfOptions(method))
                    .withBackend(backend)
                    .withListener(log);
            Trials.Timed timed;
            try {
                timed = Trials.time(work.run(), options, repeat == null ? 0 : repeat);
            } catch (PivotryException | OutOfMemoryError e) {
                // A backend that nobody named may decline work that another has done, as a device does a sparse method.
                if (backends.isEmpty() && reference != null && e.getClass() == PivotryException.class) {
                    log.note("left out: " + e.getMessage());
                    continue;
                }
                report.add(file, Trials.isMatrix(file, as.kind) ? "invert" : method, options, fail(file, e));
                if (reference == null && backends.isEmpty()) return;
                continue;
            }
            Trials.Answer answer = timed.answer();
            exitCode = Math.max(exitCode, answer.exitCode());
            if (answer.exitCode() == Exit.STOPPED) {
                report.add(file, options, timed, Double.NaN, null);
                continue;
            }
            if (reference == null) reference = answer;
            if (Double.isNaN(baseline)) baseline = timed.seconds();
            // Auto may pick differently for a device, so its first pick holds for the other backends.
            if (work.isModel()) method = answer.method();
            boolean same = timed.steady() && answer.hasBitsOf(reference);
            if (!same) exitCode = Math.max(exitCode, Exit.FAULT);
            report.add(file, options, timed, baseline / timed.seconds(), same);
        }
    }

    private Failure fail(String file, Throwable cause) {
        String name = Inputs.shown(file);
        boolean unplaced =
                cause instanceof PivotryException e && !e.getMessage().startsWith(name);
        Failure failure =
                Failure.of(name, unplaced ? new PivotryException(name + ": " + cause.getMessage(), cause) : cause);
        failure.report(terminal.err());
        exitCode = Math.max(exitCode, failure.exitCode());
        return failure;
    }
}
