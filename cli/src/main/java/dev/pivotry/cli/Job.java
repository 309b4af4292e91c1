package dev.pivotry.cli;

import dev.pivotry.Pivotry;
import dev.pivotry.cli.report.Recorder;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.run.TimeLeft;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Reads one file and solves it, as a model or as another {@link Kind} of problem. */
record Job(Terminal terminal, String file, Wishes wishes, List<Extra> extras) {
    /** A file in memory, which may be solved any number of times. */
    record Loaded(boolean isModel, Function<Options, Outcome.Finished> solver) {}

    /** Throws nothing: a failure is reported on standard error, and returned. */
    Outcome run(Options given, Log log) {
        try (SolveMeter meter = new SolveMeter(log, given)) {
            return runUnmetered(given, meter);
        }
    }

    /** As {@link #run}, with no bar of its own. */
    Outcome runUnmetered(Options given, Listener log) {
        try {
            BooleanSupplier cancel = given.cancel();
            Listener listener = given.listener() instanceof Recorder recorder ? recorder.passingTo(log) : log;
            Options options = given.withListener(listener)
                    .withCancel(() -> terminal.stop().isRequested() || cancel.getAsBoolean());
            Loaded loaded = load(listener instanceof Recorder reader ? reader.reading() : Log.warnings(terminal));
            try {
                return loaded.solver().apply(options);
            } catch (PivotryException e) {
                throw placed(e);
            }
        } catch (RuntimeException | VirtualMachineError | AssertionError e) {
            Failure failure = Failure.of(Inputs.shown(file), e);
            failure.report(terminal.err());
            return new Outcome.Failed(file, failure);
        }
    }

    /** Reads the file. */
    Loaded load(Listener warnings) {
        long start = System.nanoTime();
        return Inputs.read(terminal, file, (in, name) -> read(Source.of(in, name, wishes.kind()), warnings, start));
    }

    private Loaded read(Source source, Listener warnings, long start) {
        Kind kind = source.kind();
        if (kind == null) {
            Problem problem = source.model(warnings);
            double seconds = (System.nanoTime() - start) / 1e9;
            return new Loaded(true, options -> solve(problem, options, seconds));
        }
        try {
            if (kind instanceof AmplKind) return readAmpl(source, start);
            wishes.requireServing(kind);
            return loaded(kind.read(source.in(), source.name(), wishes, warnings), start);
        } catch (PivotryException e) {
            throw placed(e);
        }
    }

    private Loaded readAmpl(Source source, long start) {
        Log warnings = Log.warnings(terminal);
        AmplKind.Input input = AmplKind.Input.read(source.in(), source.name(), OptionalInt.empty(), warnings);
        if (!input.isModel(wishes)) return loaded(input.task(wishes, warnings), start);
        Problem problem = input.file().problem();
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Loaded(true, options -> solve(problem, input.started(problem, options), seconds));
    }

    private Loaded loaded(Kind.Task task, long start) {
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Loaded(false, options -> new Outcome.Answered(file, task.solve(options), seconds));
    }

    private Outcome.Solved solve(Problem problem, Options given, double readSeconds) {
        wishes.requireServingModels();
        Options options = given;
        for (Extra extra : extras) options = extra.before(problem, options);
        Solution solution = Pivotry.solve(problem, options);
        long solved = System.nanoTime();
        List<Addendum> addenda = new ArrayList<>();
        for (Extra extra : extras) {
            Duration spent = solution.time().plusNanos(System.nanoTime() - solved);
            addenda.addAll(extra.after(solution, TimeLeft.after(options.withoutCheckpoint(), spent)));
        }
        return new Outcome.Solved(file, solution, readSeconds, options.relax() && !problem.isContinuous(), addenda);
    }

    /** Returns whether a model is solved by a search for whole values. */
    static boolean isSearch(Problem problem, Options options) {
        return !problem.isContinuous() && !options.relax();
    }

    private PivotryException placed(PivotryException e) {
        return e instanceof InputException ? e : new PivotryException(Inputs.shown(file) + ": " + e.getMessage(), e);
    }
}
