package dev.pivotry.gpu;

import static dev.pivotry.gpu.DeviceBlock.of;

import dev.pivotry.gpu.Products.Operand;
import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import dev.pivotry.kernel.Triangle;
import dev.pivotry.model.Backend;
import org.jspecify.annotations.Nullable;

/** The kernels on an OpenCL device, where the matrices stay. A call may return before the device has done its work. */
final class OpenClKernels implements Kernels {
    private final Queue queue;
    private final Device device;
    private final Scans scans;
    private final Memory memory;
    private final Transfers transfers;
    private final Products products;
    private final Sweeps sweeps;
    private final Leaves leaves;
    private @Nullable OpenClKernels beside;
    private boolean closed;

    /** Takes over the queue, and closes it if the set-up fails. */
    OpenClKernels(Queue queue, Device device, boolean pads, Scans scans) {
        this.queue = queue;
        this.device = device;
        this.scans = scans;
        memory = new Memory(queue, device, pads);
        try {
            transfers = new Transfers(queue, memory);
        } catch (DeviceFailure failure) {
            queue.close();
            throw failure;
        }
        products = new Products(queue);
        sweeps = new Sweeps(queue, memory, transfers);
        leaves = new Leaves(queue, memory, transfers);
    }

    @Override
    public Backend backend() {
        return Backend.OPENCL;
    }

    @Override
    public Scans scans() {
        return scans;
    }

    @Override
    public long largestAllocation() {
        return device.largestAllocation();
    }

    @Override
    public long memory() {
        return device.memory();
    }

    @Override
    public long bytesMoved() {
        return transfers.bytesMoved() + (beside == null ? 0 : beside.bytesMoved());
    }

    @Override
    public Block allocate(int rows, int cols) {
        if (closed) throw new IllegalStateException("the kernels are closed");
        DeviceBlock matrix = memory.allocate(rows, cols);
        transfers.clear(rows, cols, matrix);
        return matrix;
    }

    @Override
    public void release(Block matrix) {
        memory.release((DeviceBlock) matrix);
    }

    @Override
    public void write(Block to, int row, int col, int rows, int cols, double[] from, int at, int stride) {
        transfers.write(of(to.at(row, col), rows, cols), rows, cols, from, at, stride);
    }

    @Override
    public void read(Block from, int row, int col, int rows, int cols, double[] to, int at, int stride) {
        transfers.read(of(from.at(row, col), rows, cols), rows, cols, to, at, stride);
    }

    @Override
    public void clear(Block block, int row, int col, int rows, int cols) {
        transfers.clear(rows, cols, of(block.at(row, col), rows, cols));
    }

    @Override
    public void copy(int rows, int cols, Block from, Block to) {
        transfers.copy(rows, cols, of(from, rows, cols), of(to, rows, cols));
    }

    @Override
    public void transpose(int rows, int cols, Block from, Block to) {
        transfers.transpose(rows, cols, of(from, rows, cols), of(to, cols, rows));
    }

    @Override
    public void swapRows(int cols, Block a, int[] pivots, int from, int to) {
        leaves.swapRows(cols, a, pivots, from, to);
    }

    @Override
    public void multiplyAdd(
            int m, int n, int k, double sign, Block a, Layout aLayout, Block b, Layout bLayout, Block c) {
        products.multiplyAdd(
                m, n, k, sign, Operand.of(a, aLayout, m, k), Operand.of(b, bLayout, k, n), of(c, m, n), false);
    }

    @Override
    public void symmetricUpdate(int n, int k, double sign, Block a, Block b, Block c) {
        Operand left = Operand.of(a, Layout.TRANSPOSED, n, k);
        products.multiplyAdd(n, n, k, sign, left, Operand.of(b, Layout.PLAIN, k, n), of(c, n, n), true);
    }

    @Override
    public void solve(int n, int cols, Triangle triangle, Block t, Block b) {
        leaves.solve(n, cols, triangle, of(t, n, n), of(b, n, cols));
    }

    @Override
    public void factorPanel(int m, int n, Block a, int[] pivots, int at) {
        leaves.factorPanel(m, n, of(a, m, n), pivots, at);
    }

    @Override
    public int factorSymmetric(int n, Block a) {
        return leaves.factorSymmetric(n, of(a, n, n));
    }

    @Override
    public void pivot(int m, int n, Block t, double[] u, double[] v, Norms norms, double[] squares) {
        sweeps.pivot(m, n, of(t, m, n), u, v, norms, squares);
    }

    @Override
    public void update(int m, int n, int k, Block t, Block u, Block v, Norms norms, double[] squares) {
        multiplyAdd(m, n, k, 1, u, Layout.TRANSPOSED, v, Layout.PLAIN, t);
        sweeps.measure(m, n, of(t, m, n), norms, squares);
    }

    @Override
    public void times(int m, int n, Block a, double[] x, double[] y) {
        sweeps.times(m, n, of(a, m, n), x, y);
    }

    @Override
    public void transposeTimes(int m, int n, Block a, double[] y, double[] x) {
        sweeps.transposeTimes(m, n, of(a, m, n), y, x);
    }

    /** A queue of its own lets the device's copy engines run while its cores compute. */
    @Override
    public Kernels beside() {
        if (beside == null) beside = new OpenClKernels(queue.another(device), device, false, scans);
        return beside;
    }

    @Override
    public void finish() {
        queue.finish();
    }

    @Override
    public void close() {
        closed = true;
        try (queue) {
            if (beside != null) beside.close();
        }
    }
}
