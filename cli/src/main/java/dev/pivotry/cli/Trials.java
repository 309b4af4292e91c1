package dev.pivotry.cli;

import dev.pivotry.dense.Dense;
import dev.pivotry.dense.LimitException;
import dev.pivotry.io.matrix.Destination;
import dev.pivotry.io.matrix.MatrixFile;
import dev.pivotry.io.matrix.MatrixFormat;
import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.linalg.paging.Workspace;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs one file on one backend, again and again, and keeps the first time and the best. */
final class Trials {
    /** Without {@code --repeat}, runs go on until the JVM has had this long to compile them. */
    private static final double WARMING_SECONDS = 2;

    private static final int MOST_RUNS = 200;

    /** A run this long has warmed itself. */
    private static final double LONG_SECONDS = 20;

    /** What one run gave; {@code bits} are the numbers that must be the same on every backend. */
    record Answer(
            String method,
            String status,
            double objective,
            long iterations,
            double seconds,
            int exitCode,
            double[]... bits) {
        boolean hasBitsOf(Answer other) {
            return status.equals(other.status) && iterations == other.iterations && Arrays.deepEquals(bits, other.bits);
        }
    }

    /** The first answer, the best time, and whether every run had the first one's bits. */
    record Timed(Answer answer, double seconds, int runs, boolean steady) {}

    private Trials() {}

    /** A file in memory. A model serves every method, and any other problem only the one that it was read for. */
    record Work(boolean isModel, Function<Options, Answer> run) {}

    /** Reads a file, and returns how to run it: a matrix is inverted, and a problem solved. */
    static Work read(Terminal terminal, String file, Wishes wishes) {
        if (!isMatrix(file, wishes.kind())) {
            Job.Loaded loaded = new Job(terminal, file, wishes, List.of()).load(Log.warnings(terminal));
            return new Work(loaded.isModel(), options -> answer(loaded.solver().apply(options)));
        }
        try (Workspace workspace = Workspace.onHeap()) {
            Sheet sheet = Inputs.read(
                            terminal,
                            file,
                            (in, name) ->
                                    MatrixFile.read(in, name, Destination.square(workspace), Log.warnings(terminal)))
                    .sheet();
            int n = sheet.rows();
            double[] entries = new double[Math.multiplyExact(n, n)];
            sheet.read(0, 0, n, n, entries, 0, n);
            return new Work(false, options -> invert(n, entries, options));
        }
    }

    static boolean isMatrix(String file, @Nullable Kind named) {
        return named == null
                && Arrays.stream(MatrixFormat.values())
                        .anyMatch(format -> Compression.hasExtension(file, "." + format.label()));
    }

    private static Answer answer(Outcome.Finished outcome) {
        Summary summary = outcome.summary();
        return new Answer(
                summary.method(),
                summary.status().label(),
                summary.objective(),
                summary.iterations(),
                summary.seconds(),
                outcome.exitCode(),
                outcome instanceof Outcome.Solved solved
                        ? bits(solved.solution())
                        : bits(((Outcome.Answered) outcome).result()));
    }

    private static double[][] bits(Solution solution) {
        return new double[][] {
            solution.hasValues() ? solution.values() : new double[0],
            solution.hasDuals() ? solution.duals() : new double[0],
            solution.ray().orElse(new double[0])
        };
    }

    /** The names count too, since a tour or a cover lists only what it uses. */
    private static double[][] bits(Result result) {
        Map<String, Double> variables = Objects.requireNonNullElse(result.variables(), Map.of());
        return new double[][] {
            {result.summary().objective(), result.summary().bound()},
            variables.keySet().stream().mapToDouble(String::hashCode).toArray(),
            variables.values().stream().mapToDouble(value -> value).toArray()
        };
    }

    private static Answer invert(int n, double[] entries, Options options) {
        long start = System.nanoTime();
        try {
            double[] inverse = Dense.invert(n, entries, options);
            return new Answer(
                    "invert", "inverted", Double.NaN, 0, (System.nanoTime() - start) / 1e9, Exit.ANSWER, inverse);
        } catch (LimitException e) {
            return new Answer(
                    "invert", e.status().label(), Double.NaN, 0, (System.nanoTime() - start) / 1e9, Exit.STOPPED);
        }
    }

    /** Runs the work {@code repeat} times or, if that is zero, until it is warm. Only the first run is logged. */
    static Timed time(Function<Options, Answer> work, Options options, int repeat) {
        Answer first = work.apply(options);
        double best = first.seconds();
        double spent = best;
        boolean steady = true;
        int runs = 1;
        while (first.exitCode() != Exit.STOPPED && (repeat > 0 ? runs < repeat : isCold(runs, spent))) {
            Answer next = work.apply(options.withListener(Listener.SILENT));
            if (next.exitCode() == Exit.STOPPED) break;
            steady &= next.hasBitsOf(first);
            best = Math.min(best, next.seconds());
            spent += next.seconds();
            runs++;
        }
        return new Timed(first, best, runs, steady);
    }

    private static boolean isCold(int runs, double spent) {
        return runs < 3 ? spent < LONG_SECONDS : runs < MOST_RUNS && spent < WARMING_SECONDS;
    }
}
