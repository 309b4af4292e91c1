package dev.pivotry.linalg.paging;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.dense.Strips;
import org.jspecify.annotations.Nullable;

/**
 * A matrix in a sheet, of which two strips are in fast memory. While the kernels work on one, a second thread stores
 * the other and fetches the next into its place.
 */
final class PagedStrips implements Strips {
    private final Kernels kernels;
    private final Sheet sheet;
    private final int rows;
    private final int strip;
    private final Mover mover;
    private @Nullable Pair pair;
    private @Nullable BlockSheet panel;

    /** The strip that the kernels work on, and the one in transit. */
    private record Pair(Block active, Block spare) {}

    PagedStrips(Kernels kernels, Sheet sheet, int strip, long bufferEntries) {
        this.kernels = kernels;
        this.sheet = sheet;
        this.rows = sheet.rows();
        this.strip = strip;
        this.mover = new Mover(bufferEntries);
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public void copyColumns(int top, int bottom, int first, int count, Block to) {
        BlockSheet target = new BlockSheet(kernels, to, rows, count);
        for (int col = first, width; col < first + count; col += width) {
            width = Math.min(strip - col % strip, first + count - col);
            mover.copy(sheet, top, col, bottom - top, width, target, top, col - first);
        }
    }

    @Override
    public Block columns(int top, int bottom, int first, int count) {
        BlockSheet held = panel;
        if (held == null || held.cols() < count) {
            release();
            held = Placement.allocate(kernels, rows, count);
            panel = held;
        }
        copyColumns(top, bottom, first, count, held.block());
        return held.block();
    }

    /** Frees the fast memory; the next call that needs it takes it again. */
    void release() {
        if (panel != null) kernels.release(panel.block());
        if (pair != null) {
            kernels.release(pair.active);
            kernels.release(pair.spare);
        }
        panel = null;
        pair = null;
    }

    @Override
    public void sweep(int top, int left, Visitor visitor) {
        Pair both = pair;
        if (both == null) {
            release();
            both = new Pair(kernels.allocate(rows, strip), kernels.allocate(rows, strip));
            pair = both;
        }
        Kernels beside = kernels.beside();
        int start = left / strip * strip;
        int end = start;
        fetch(kernels, top, start, both.spare);
        kernels.finish();
        try (Courier courier = new Courier((long) (rows - top) * strip)) {
            for (int first = start; first < sheet.cols(); first += strip) {
                both = new Pair(both.spare, both.active);
                Block spare = both.spare;
                int col = first;
                courier.start(() -> {
                    if (col > start) store(beside, top, col - strip, spare);
                    fetch(beside, top, col + strip, spare);
                    beside.finish();
                });
                int skipped = Math.max(0, left - first);
                visitor.visit(both.active.at(0, skipped), first + skipped, width(first) - skipped);
                kernels.finish();
                courier.await();
                end = first;
            }
        }
        store(kernels, top, end, both.active);
    }

    private int width(int first) {
        return Math.min(strip, sheet.cols() - first);
    }

    private void fetch(Kernels through, int top, int first, Block to) {
        mover.copy(sheet, top, first, rows - top, width(first), new BlockSheet(through, to, rows, strip), top, 0);
    }

    private void store(Kernels through, int top, int first, Block from) {
        mover.copy(new BlockSheet(through, from, rows, strip), top, 0, rows - top, width(first), sheet, top, first);
    }
}
