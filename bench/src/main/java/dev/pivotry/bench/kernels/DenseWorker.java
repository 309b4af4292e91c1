package dev.pivotry.bench.kernels;

import dev.pivotry.model.Backend;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;

/** One fork of the dense comparison. The libraries take turns on each case, so a slow spell of the machine hits all. */
public final class DenseWorker {
    /** Starts each line of results: library, operation, n, threads, GFLOP/s. */
    public static final String RESULT = "dense-result";

    /** Large enough to take the paths of a large matrix, so that the JVM compiles them. */
    private static final int WARMING_ORDER = 1200;

    private static final double WARMING_SECONDS = 0.6;

    /** The libraries take turns until each has had this long, and each keeps its best time. */
    private static final double LEAST_SECONDS = 0.7;

    /** The most turns, which small matrices would otherwise take without end. */
    private static final int MOST_TURNS = 6;

    private DenseWorker() {}

    /** Takes comma-separated lists: libraries, operations, orders and thread counts. */
    public static void main(String[] args) {
        String[] libraries = args[0].split(",");
        for (String name : args[1].split(",")) {
            Operation operation = Operation.valueOf(name);
            for (String count : args[3].split(",")) {
                int threads = Integer.parseInt(count);
                for (String library : libraries) warm(library(library, threads), operation);
                for (String order : args[2].split(",")) compare(libraries, operation, Integer.parseInt(order), threads);
            }
        }
    }

    private static void warm(DenseLibrary library, Operation operation) {
        double[] input = operation.input(WARMING_ORDER);
        double spent = library instanceof OpenBlas ? WARMING_SECONDS : 0;
        do {
            spent += library.run(operation, WARMING_ORDER, input).seconds();
        } while (spent < WARMING_SECONDS);
    }

    private static void compare(String[] libraries, Operation operation, int n, int threads) {
        double[] input = operation.input(n);
        double witness = Double.NaN;
        double[] spent = new double[libraries.length];
        double[] speed = new double[libraries.length];
        for (int turn = 0; turn < MOST_TURNS; turn++) {
            if (Arrays.stream(spent).allMatch(seconds -> seconds >= LEAST_SECONDS)) break;
            for (int k = 0; k < libraries.length; k++) {
                if (spent[k] >= 3 * LEAST_SECONDS) continue;
                // OpenBLAS's idle threads spin for a while, and would take a core from whoever runs next.
                if (threads > 1) LockSupport.parkNanos(120_000_000);
                DenseLibrary.Timing timing = library(libraries[k], threads).run(operation, n, input);
                if (Double.isNaN(witness)) witness = timing.witness();
                if (!(Math.abs(timing.witness() - witness) <= 1e-6 * witness)) {
                    throw new IllegalStateException(libraries[k] + " disagrees on " + operation + " at n = " + n);
                }
                spent[k] += timing.seconds();
                speed[k] = Math.max(speed[k], operation.gigaflops(n) / timing.seconds());
            }
        }
        for (int k = 0; k < libraries.length; k++) {
            System.out.println(
                    String.join(" ", RESULT, libraries[k], "" + operation, "" + n, "" + threads, "" + speed[k]));
        }
    }

    private static DenseLibrary library(String name, int threads) {
        return switch (name) {
            case "openblas" -> new OpenBlas(threads);
            case "ejml" -> new Ejml(threads);
            default -> new OwnDense(Backend.valueOf(name.toUpperCase(Locale.ROOT)), threads);
        };
    }
}
