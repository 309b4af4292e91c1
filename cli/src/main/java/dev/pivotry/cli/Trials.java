package dev.pivotry.cli;

import dev.pivotry.Pivotry;
import dev.pivotry.dense.Dense;
import dev.pivotry.dense.LimitException;
import dev.pivotry.io.matrix.Destination;
import dev.pivotry.io.matrix.MatrixFile;
import dev.pivotry.io.matrix.MatrixFormat;
import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.linalg.paging.Workspace;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import java.util.Arrays;
import java.util.function.Function;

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

    /** Reads a file, and returns how to run it: a matrix is inverted, and a model solved. */
    static Function<Options, Answer> read(Terminal terminal, String file) {
        if (!isMatrix(file)) {
            Problem problem = Inputs.model(terminal, file);
            return options -> solve(problem, options);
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
            return options -> invert(n, entries, options);
        }
    }

    static boolean isMatrix(String file) {
        return Arrays.stream(MatrixFormat.values())
                .anyMatch(format -> Compression.hasExtension(file, "." + format.label()));
    }

    private static Answer solve(Problem problem, Options options) {
        Solution solution = Pivotry.solve(problem, options);
        return new Answer(
                solution.method().label(),
                solution.status().label(),
                solution.objective(),
                solution.iterations(),
                solution.time().toNanos() / 1e9,
                Exit.of(solution.status()),
                solution.hasValues() ? solution.values() : new double[0],
                solution.hasDuals() ? solution.duals() : new double[0],
                solution.ray().orElse(new double[0]));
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
