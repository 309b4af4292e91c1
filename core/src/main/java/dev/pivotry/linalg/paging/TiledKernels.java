package dev.pivotry.linalg.paging;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import dev.pivotry.kernel.Triangle;
import dev.pivotry.model.Backend;

/**
 * Kernels for matrices that are too large for a device. They stay on the host, and each product crosses in square
 * tiles, in rising order of the inner index, which keeps its chains. The rest is little work, and stays on the host.
 */
final class TiledKernels implements Kernels {
    /** The side of a tile is at most this many times that of a buffer for transfers, and so follows the budget. */
    private static final int TILE_TO_BUFFER = 4;

    /** A product with fewer columns is bound by memory, so the host ends it before the tiles could cross. */
    private static final int FEWEST_COLUMNS = 8;

    private final Kernels device;
    private final Kernels host = Placement.host();
    private final int side;
    private final Mover mover;

    TiledKernels(Kernels device, long bufferEntries) {
        this.device = device;
        long fitting = Math.min(device.largestAllocation(), device.memory() / 4) / Double.BYTES;
        side = (int)
                Math.max(1, Math.min(TILE_TO_BUFFER * Math.sqrt((double) bufferEntries), Math.sqrt(fitting / 2.0)));
        mover = new Mover(bufferEntries);
    }

    @Override
    public void multiplyAdd(
            int m, int n, int k, double sign, Block a, Layout aLayout, Block b, Layout bLayout, Block c) {
        if (n < FEWEST_COLUMNS || m == 0 || k == 0) {
            host.multiplyAdd(m, n, k, sign, a, aLayout, b, bLayout, c);
            return;
        }
        BlockSheet left = Placement.allocate(device, side, side);
        BlockSheet right = Placement.allocate(device, side, side);
        BlockSheet sum = Placement.allocate(device, side, side);
        for (int col = 0; col < n; col += side) {
            int cols = Math.min(side, n - col);
            for (int row = 0; row < m; row += side) {
                int rows = Math.min(side, m - row);
                send(c, Layout.PLAIN, row, col, rows, cols, sum);
                for (int inner = 0; inner < k; inner += side) {
                    int depth = Math.min(side, k - inner);
                    send(a, aLayout, row, inner, rows, depth, left);
                    if (row == 0 || k > side) send(b, bLayout, inner, col, depth, cols, right);
                    device.multiplyAdd(
                            rows, cols, depth, sign, left.block(), aLayout, right.block(), bLayout, sum.block());
                }
                mover.copy(sum, 0, 0, rows, cols, new BlockSheet(host, c, m, n), row, col);
            }
        }
        device.release(left.block());
        device.release(right.block());
        device.release(sum.block());
    }

    /** Sends a tile as it is stored; its place and shape are as the layout reads it. */
    private void send(Block from, Layout layout, int row, int col, int rows, int cols, BlockSheet tile) {
        if (layout == Layout.TRANSPOSED) send(from, Layout.PLAIN, col, row, cols, rows, tile);
        else mover.copy(new BlockSheet(host, from.at(row, col), rows, cols), 0, 0, rows, cols, tile, 0, 0);
    }

    @Override
    public void symmetricUpdate(int n, int k, double sign, Block a, Block b, Block c) {
        if (n <= 2 * LEAF) {
            host.symmetricUpdate(n, k, sign, a, b, c);
            return;
        }
        int top = n / 2;
        symmetricUpdate(top, k, sign, a, b, c);
        multiplyAdd(top, n - top, k, sign, a, Layout.TRANSPOSED, b.at(0, top), Layout.PLAIN, c.at(0, top));
        symmetricUpdate(n - top, k, sign, a.at(0, top), b.at(0, top), c.at(top, top));
    }

    @Override
    public Backend backend() {
        return device.backend();
    }

    @Override
    public long bytesMoved() {
        return device.bytesMoved();
    }

    @Override
    public Scans scans() {
        return host.scans();
    }

    @Override
    public long largestAllocation() {
        return host.largestAllocation();
    }

    @Override
    public long memory() {
        return host.memory();
    }

    @Override
    public Block allocate(int rows, int cols) {
        return host.allocate(rows, cols);
    }

    @Override
    public void release(Block matrix) {
        host.release(matrix);
    }

    @Override
    public void write(Block to, int row, int col, int rows, int cols, double[] from, int at, int stride) {
        host.write(to, row, col, rows, cols, from, at, stride);
    }

    @Override
    public void read(Block from, int row, int col, int rows, int cols, double[] to, int at, int stride) {
        host.read(from, row, col, rows, cols, to, at, stride);
    }

    @Override
    public void clear(Block block, int row, int col, int rows, int cols) {
        host.clear(block, row, col, rows, cols);
    }

    @Override
    public void copy(int rows, int cols, Block from, Block to) {
        host.copy(rows, cols, from, to);
    }

    @Override
    public void transpose(int rows, int cols, Block from, Block to) {
        host.transpose(rows, cols, from, to);
    }

    @Override
    public void swapRows(int cols, Block a, int[] pivots, int from, int to) {
        host.swapRows(cols, a, pivots, from, to);
    }

    @Override
    public void solve(int n, int cols, Triangle triangle, Block t, Block b) {
        host.solve(n, cols, triangle, t, b);
    }

    @Override
    public void factorPanel(int m, int n, Block a, int[] pivots, int at) {
        host.factorPanel(m, n, a, pivots, at);
    }

    @Override
    public int factorSymmetric(int n, Block a) {
        return host.factorSymmetric(n, a);
    }

    @Override
    public void pivot(int m, int n, Block t, double[] u, double[] v, Norms norms, double[] squares) {
        host.pivot(m, n, t, u, v, norms, squares);
    }

    @Override
    public void update(int m, int n, int k, Block t, Block u, Block v, Norms norms, double[] squares) {
        host.update(m, n, k, t, u, v, norms, squares);
    }

    @Override
    public void times(int m, int n, Block a, double[] x, double[] y) {
        host.times(m, n, a, x, y);
    }

    @Override
    public void transposeTimes(int m, int n, Block a, double[] y, double[] x) {
        host.transposeTimes(m, n, a, y, x);
    }

    /** The device stays open, for its owner to close. */
    @Override
    public void close() {
        host.close();
    }
}
