package dev.pivotry.linalg.paging;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.dense.Strips;
import org.jspecify.annotations.Nullable;

/**
 * A matrix in a sheet, of which two strips are in fast memory. While the kernels work on one, a second thread stores
 * the other and fetches the next into its place. That thread never calls a device: there the spare strip lies on the
 * host, and the calling thread trades it for the device's.
 */
final class PagedStrips implements Strips {
    private final Kernels kernels;
    private final Sheet sheet;
    private final int rows;
    private final int strip;
    private final Mover mover;
    private final Mover trader;
    private @Nullable Pair pair;
    private @Nullable BlockSheet panel;

    /** The strip that the kernels work on, and the one in transit. */
    private record Pair(BlockSheet active, BlockSheet spare) {}

    PagedStrips(Kernels kernels, Sheet sheet, int strip, long bufferEntries) {
        this.kernels = kernels;
        this.sheet = sheet;
        this.rows = sheet.rows();
        this.strip = strip;
        this.mover = new Mover(bufferEntries);
        this.trader = new Mover(bufferEntries);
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
        if (pair != null) kernels.release(pair.active.block());
        panel = null;
        pair = null;
    }

    @Override
    public void sweep(int top, int left, Visitor visitor) {
        Pair both = pair;
        if (both == null) {
            release();
            both = new Pair(
                    Placement.allocate(kernels, rows, strip), Placement.allocate(Placement.host(), rows, strip));
        }
        int start = left / strip * strip;
        int end = start;
        fetch(top, start, both.spare);
        try (Courier courier = new Courier((long) (rows - top) * strip)) {
            for (int first = start; first < sheet.cols(); first += strip) {
                both = trade(both, top);
                pair = both;
                BlockSheet spare = both.spare;
                int col = first;
                courier.start(() -> {
                    if (col > start) store(top, col - strip, spare);
                    fetch(top, col + strip, spare);
                });
                int skipped = Math.max(0, left - first);
                visitor.visit(both.active.block().at(0, skipped), first + skipped, width(first) - skipped);
                courier.await();
                end = first;
            }
        }
        store(top, end, both.active);
    }

    private Pair trade(Pair both, int top) {
        if (Placement.isHost(kernels)) {
            return new Pair(both.spare, both.active);
        }
        trader.trade(both.active, both.spare, top);
        return both;
    }

    private int width(int first) {
        return Math.min(strip, sheet.cols() - first);
    }

    private void fetch(int top, int first, Sheet to) {
        mover.copy(sheet, top, first, rows - top, width(first), to, top, 0);
    }

    private void store(int top, int first, Sheet from) {
        mover.copy(from, top, 0, rows - top, width(first), sheet, top, first);
    }
}
