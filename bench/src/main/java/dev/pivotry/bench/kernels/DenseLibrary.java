package dev.pivotry.bench.kernels;

import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A library under test. Each works in place on its own storage; copying the input there is not timed. */
interface DenseLibrary {
    /** Runs an operation, and returns its seconds and a number by which its result can be checked. */
    Timing run(Operation operation, int n, double[] input);

    /** The witness is the size of the result's last diagonal entry; for LU, the logarithm of the determinant's. */
    record Timing(double seconds, double witness) {
        static Timing of(Runnable work, DoubleSupplier witness) {
            long start = System.nanoTime();
            work.run();
            return new Timing((System.nanoTime() - start) / 1e9, Math.abs(witness.getAsDouble()));
        }

        static double logProduct(int n, IntToDoubleFunction diagonal) {
            return IntStream.range(0, n)
                    .mapToDouble(i -> Math.log(Math.abs(diagonal.applyAsDouble(i))))
                    .sum();
        }
    }
}
