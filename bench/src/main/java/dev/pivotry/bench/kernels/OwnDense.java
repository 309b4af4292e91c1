package dev.pivotry.bench.kernels;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.linalg.dense.BlockElimination;
import dev.pivotry.linalg.dense.Cholesky;
import dev.pivotry.linalg.dense.Lu;
import dev.pivotry.linalg.dense.Strips;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.run.Run;

/** Pivotry's factorisations on one backend. */
record OwnDense(Backend backend, int threads) implements DenseLibrary {
    static Kernels open(Backend backend, int threads, int n) {
        Run run = new Run(Options.defaults().withBackend(backend).withThreads(threads));
        return Chooser.installed().open(new Work(Work.Kind.ELIMINATION, n, n), run);
    }

    static Block upload(Kernels kernels, int rows, int cols, double[] entries) {
        Block block = kernels.allocate(rows, cols);
        kernels.write(block, 0, 0, rows, cols, entries, 0, cols);
        return block;
    }

    /** Reading an entry also waits for a device to finish. */
    static double entry(Kernels kernels, Block block, int row, int col) {
        double[] entry = new double[1];
        kernels.read(block, row, col, 1, 1, entry, 0, 1);
        return entry[0];
    }

    @Override
    public Timing run(Operation operation, int n, double[] input) {
        try (Kernels kernels = open(backend, threads, n)) {
            Block a = upload(kernels, n, n, input);
            Block result = operation == Operation.GEMM ? kernels.allocate(n, n) : a;
            Runnable work = switch (operation) {
                case GEMM -> () -> kernels.multiplyAdd(n, n, n, 1, a, Layout.PLAIN, a, Layout.PLAIN, result);
                case LU -> () -> new Lu(kernels, n, n, a);
                case CHOLESKY -> () -> Cholesky.factor(kernels, n, a);
                case INVERSE -> () -> invert(kernels, n, a);
            };
            return Timing.of(
                    () -> {
                        work.run();
                        entry(kernels, result, 0, 0);
                    },
                    () -> operation == Operation.LU
                            ? Timing.logProduct(n, i -> entry(kernels, a, i, i))
                            : entry(kernels, result, n - 1, n - 1));
        }
    }

    /** Includes putting the columns back in order, as the peers do. */
    private static void invert(Kernels kernels, int n, Block a) {
        BlockElimination form = new BlockElimination(kernels, new Strips.Resident(kernels, a, n, n), n, new double[n])
                .run(BlockElimination.defaultWidth(n));
        double[] row = new double[n];
        double[] ordered = new double[n];
        for (int i = 0; i < n; i++) {
            kernels.read(a, i, 0, 1, n, row, 0, n);
            for (int j = 0; j < n; j++) ordered[form.row(j)] = row[j];
            kernels.write(a, i, 0, 1, n, ordered, 0, n);
        }
    }
}
