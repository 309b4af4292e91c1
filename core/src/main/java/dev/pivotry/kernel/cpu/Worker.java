package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.model.Backend;
import org.jspecify.annotations.Nullable;

/** What one thread works with: its inner loops and its scratch arrays, which grow on demand and are then reused. */
final class Worker {
    final Loops loops;
    final double[] edgeTile;
    final double[] factors = new double[Kernels.LEAF];
    final Panels panels;

    /** Which chunk of B the panels hold. */
    long packedChunk = -1;

    private @Nullable Kernels own;
    private double[] strip = new double[0];
    private double[] row = new double[0];

    Worker(Loops loops) {
        this.loops = loops;
        edgeTile = new double[loops.tileRows() * loops.tileCols()];
        panels = new Panels(loops);
    }

    Kernels kernels(Backend backend) {
        if (own == null) own = new ProcessorKernels(backend, loops);
        return own;
    }

    double[] row(int length) {
        if (row.length < length) row = new double[length];
        return row;
    }

    /** Returns room for a strip of A. It is made on first use, which a small solve never reaches. */
    double[] strip() {
        if (strip.length == 0) strip = Tiling.newStrip(loops);
        return strip;
    }
}
