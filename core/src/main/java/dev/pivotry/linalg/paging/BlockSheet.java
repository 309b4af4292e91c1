package dev.pivotry.linalg.paging;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;

/** A matrix that a backend owns. */
public record BlockSheet(Kernels kernels, Block block, int rows, int cols) implements Sheet {
    @Override
    public void read(int row, int col, int height, int width, double[] to, int at, int stride) {
        kernels.read(block, row, col, height, width, to, at, stride);
    }

    @Override
    public void write(int row, int col, int height, int width, double[] from, int at, int stride) {
        kernels.write(block, row, col, height, width, from, at, stride);
    }

    @Override
    public int batch() {
        return Placement.isHost(kernels) ? 1 : Math.max(1, Math.min(rows, Mover.LARGEST / Math.max(1, cols)));
    }
}
