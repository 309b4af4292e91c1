package dev.pivotry.gpu;

import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.Fma;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import java.util.List;
import java.util.stream.Stream;

/**
 * The sizes that the program is built with. They change the speed and never the bits.
 *
 * @param width the adjacent entries that a work-item handles at once, a run: 1, 2, 4, 8 or 16
 * @param groupRows the work-items down a product's group
 * @param groupCols those across it
 * @param itemRows the rows of a work-item's register tile; with {@code groupRows}, a whole number of runs
 * @param itemRuns the runs across that tile
 * @param depth the terms that a product stages in local memory at a time, a whole number of runs
 * @param items the work-items in a group of a sweep, a power of two
 * @param leafItems those of the one group that factors a panel, a power of two
 */
record Shape(int width, int groupRows, int groupCols, int itemRows, int itemRuns, int depth, int items, int leafItems) {
    /** For GPUs, the largest first. */
    static final List<Shape> GRAPHICS = List.of(
            new Shape(1, 16, 16, 4, 4, 16, 128, 256),
            new Shape(1, 8, 8, 4, 4, 8, 64, 64),
            new Shape(1, 4, 4, 4, 4, 8, 16, 16));

    /** Returns the shapes within a device's limits, the best first. */
    static List<Shape> suiting(Hardware hardware) {
        Stream<Shape> own = hardware.device().type() == Device.Type.PROCESSOR
                ? Stream.of(forProcessor(hardware.vectorWidth()))
                : Stream.of();
        return Stream.concat(own, GRAPHICS.stream())
                .filter(shape -> shape.mostItems() <= hardware.groupItems())
                .filter(shape -> shape.localBytes() <= hardware.localBytes())
                .toList();
    }

    /** A core runs a group's items one after another, so each item fills the vector registers by itself. */
    static Shape forProcessor(int vectorWidth) {
        int width = Math.max(2, Math.min(8, Integer.highestOneBit(vectorWidth)));
        return new Shape(width, 16, 6, 6, 2, 64, 16, 1);
    }

    int tileRows() {
        return groupRows * itemRows;
    }

    int tileCols() {
        return groupCols * itemRuns * width;
    }

    /** Returns the runs that cover so many entries. */
    int runs(int entries) {
        return (int) (((long) entries + width - 1) / width);
    }

    private int mostItems() {
        return Math.max(groupRows * groupCols, Math.max(items, leafItems));
    }

    private long localBytes() {
        int product = (depth + width) * (tileRows() + width) + depth * (tileCols() + width);
        return (long) Double.BYTES * Math.max(product, Kernels.LEAF * (Kernels.LEAF + 2));
    }

    /** Returns the compiler's options. None of them relaxes the arithmetic. */
    String options() {
        return "-cl-std=CL1.2 -w -DFUSED=" + (Fma.FUSED ? 1 : 0) + " -DLEAF=" + Kernels.LEAF + " -DLANES=" + Scans.LANES
                + " -DNORM_GROUP=" + Norms.GROUP + " -DWIDTH=" + width + " -DGROUP_ROWS=" + groupRows
                + " -DGROUP_COLS=" + groupCols + " -DITEM_ROWS=" + itemRows + " -DITEM_RUNS=" + itemRuns
                + " -DDEPTH=" + depth + " -DITEMS=" + items + " -DLEAF_ITEMS=" + leafItems;
    }
}
