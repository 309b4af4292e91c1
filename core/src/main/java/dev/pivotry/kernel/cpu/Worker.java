package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Kernels;

/** What one thread works with: its inner loops and its scratch arrays, which grow on demand and are then reused. */
final class Worker {
    final Loops loops;
    final double[] edgeTile;
    final double[] factors = new double[Kernels.LEAF];

    /** Which chunk of B {@link #packedB} holds. */
    long packedChunk = -1;

    private double[] packedA = new double[0];
    private double[] packedB = new double[0];

    Worker(Loops loops) {
        this.loops = loops;
        this.edgeTile = new double[loops.tileRows() * loops.tileCols()];
    }

    double[] packedA(int length) {
        if (packedA.length < length) packedA = new double[length];
        return packedA;
    }

    double[] packedB(int length) {
        if (packedB.length < length) packedB = new double[length];
        return packedB;
    }
}
