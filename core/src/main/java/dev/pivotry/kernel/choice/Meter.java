package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Norms;

/** Times a backend for about a second. The clock decides only where work runs, which changes no bits. */
final class Meter {
    private static final int FIRST_ORDER = 256;
    private static final int LAST_ORDER = 4096;

    /** The order of the tableau that is timed, at least: too large for a core's own caches. */
    private static final int TABLEAU_ORDER = 1024;

    /** A product that takes less says more about the launch than about the arithmetic. */
    private static final double TELLING_SECONDS = 0.01;

    private final Kernels kernels;
    private final int largestOrder;

    private Meter(Kernels kernels) {
        this.kernels = kernels;
        double bytes = Math.min(kernels.largestAllocation(), kernels.memory() / 4);
        largestOrder = (int) Math.max(1, Math.min(LAST_ORDER, Math.sqrt(bytes / Double.BYTES)));
    }

    static Speeds measure(Kernels kernels) {
        return new Meter(kernels).speeds();
    }

    private Speeds speeds() {
        int n = Math.min(FIRST_ORDER, largestOrder);
        while (2 * n <= largestOrder && product(n, 0.1) < TELLING_SECONDS) n *= 2;
        double product = 2.0 * n * n * n / product(n, 0.3);
        return onTableau(product, Math.min(largestOrder, Math.max(n, TABLEAU_ORDER)));
    }

    private double product(int n, double budget) {
        Block a = kernels.allocate(n, n);
        Block c = kernels.allocate(n, n);
        double[] corner = new double[1];
        double seconds = fastest(budget, () -> {
            kernels.multiplyAdd(n, n, n, 1, a, Layout.PLAIN, a, Layout.PLAIN, c);
            kernels.read(c, 0, 0, 1, 1, corner, 0, 1);
        });
        kernels.release(a);
        kernels.release(c);
        return seconds;
    }

    private Speeds onTableau(double product, int n) {
        int rank = Math.min(n, Speeds.RANK);
        int band = Math.min(n, FIRST_ORDER);
        Block t = kernels.allocate(n, n);
        Block held = kernels.allocate(rank, n);
        double[] host = new double[band * n];
        double update = fastest(0.2, () -> kernels.update(n, n, rank, t, held, held, Norms.ROWS, host));
        double latency = fastest(0.02, () -> kernels.read(t, 0, 0, rank, 1, host, 0, 1));
        double crossing = fastest(0.05, () -> {
            kernels.write(t, 0, 0, band, n, host, 0, n);
            kernels.read(t, 0, 0, band, n, host, 0, n);
        });
        return new Speeds(product, 2.0 * n * n * rank / update, latency, 2.0 * Double.BYTES * host.length / crossing);
    }

    /** Returns the seconds of the fastest run within a budget. A first run, which may compile, is not counted. */
    private static double fastest(double budget, Runnable job) {
        job.run();
        double best = Double.POSITIVE_INFINITY;
        for (double spent = 0; spent < budget; ) {
            long start = System.nanoTime();
            job.run();
            double seconds = Math.max(1, System.nanoTime() - start) / 1e9;
            best = Math.min(best, seconds);
            spent += seconds;
        }
        return best;
    }
}
