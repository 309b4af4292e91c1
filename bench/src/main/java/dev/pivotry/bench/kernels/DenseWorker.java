package dev.pivotry.bench.kernels;

import dev.pivotry.model.Backend;
import java.util.Locale;

/** One fork of the dense comparison. The libraries take turns on each case, so a slow spell of the machine hits all. */
public final class DenseWorker {
    /** Starts each line of results: library, operation, n, threads, GFLOP/s. */
    public static final String RESULT = "dense-result";

    private static final int WARMING_ORDER = 700;
    private static final int WARMING_RUNS = 5;

    /** A case is repeated, and its best time kept, until it has had this long. */
    private static final double LEAST_SECONDS = 0.5;

    private DenseWorker() {}

    /** Takes comma-separated lists: libraries, operations, orders and thread counts. */
    public static void main(String[] args) {
        for (String name : args[1].split(",")) {
            Operation operation = Operation.valueOf(name);
            for (String library : args[0].split(",")) {
                for (int run = 0; run < WARMING_RUNS; run++) {
                    library(library, 1).run(operation, WARMING_ORDER, operation.input(WARMING_ORDER));
                }
            }
            for (String order : args[2].split(",")) {
                for (String threads : args[3].split(",")) {
                    compare(args[0].split(","), operation, Integer.parseInt(order), Integer.parseInt(threads));
                }
            }
        }
    }

    private static void compare(String[] libraries, Operation operation, int n, int threads) {
        double[] input = operation.input(n);
        double witness = Double.NaN;
        for (String library : libraries) {
            double best = Double.POSITIVE_INFINITY;
            for (double spent = 0; spent < LEAST_SECONDS; ) {
                DenseLibrary.Timing timing = library(library, threads).run(operation, n, input);
                if (Double.isNaN(witness)) witness = timing.witness();
                if (!(Math.abs(timing.witness() - witness) <= 1e-6 * witness)) {
                    throw new IllegalStateException(library + " disagrees on " + operation + " at n = " + n);
                }
                best = Math.min(best, timing.seconds());
                spent += Math.max(timing.seconds(), LEAST_SECONDS / 100);
            }
            System.out.println(String.join(
                    " ", RESULT, library, "" + operation, "" + n, "" + threads, "" + operation.gigaflops(n) / best));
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
