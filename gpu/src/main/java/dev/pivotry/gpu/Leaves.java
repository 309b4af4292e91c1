package dev.pivotry.gpu;

import dev.pivotry.gpu.Memory.Scratch;
import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Triangle;
import java.util.Objects;

/** The unblocked ends of the factorisations, and their row swaps. Indices cross as doubles, which hold them exactly. */
final class Leaves {
    private final Queue queue;
    private final Memory memory;
    private final Transfers transfers;
    private final double[] indices = new double[Kernels.LEAF];

    Leaves(Queue queue, Memory memory, Transfers transfers) {
        this.queue = queue;
        this.memory = memory;
        this.transfers = transfers;
    }

    /** The kernels' local arrays end at the order of a leaf. */
    private static boolean isEmpty(int order) {
        return Objects.checkIndex(order, Kernels.LEAF + 1) == 0;
    }

    void solve(int n, int cols, Triangle triangle, DeviceBlock t, DeviceBlock b) {
        if (isEmpty(n) || cols == 0) return;
        queue.launch(
                Routine.SOLVE_TRIANGLE,
                queue.shape.runs(cols),
                1,
                (long) n * (n + Queue.ENTRY) * cols,
                n,
                cols,
                t,
                triangle.layout() == Layout.PLAIN,
                triangle.isForward(),
                triangle.isUnit(),
                b);
    }

    void factorPanel(int m, int n, DeviceBlock a, int[] pivots, int at) {
        if (isEmpty(n)) return;
        Objects.checkIndex(n - 1, m);
        DeviceBlock copy = memory.scratch(Scratch.WORK, n, m);
        DeviceBlock result = memory.scratch(Scratch.RESULT, 1, n);
        queue.launch(Routine.FACTOR_PANEL, 1, 1, (long) Queue.ENTRY * m * n * n, m, n, a, copy, result);
        transfers.download(result, n, indices);
        for (int j = 0; j < n; j++) pivots[at + j] = (int) indices[j];
    }

    int factorSymmetric(int n, DeviceBlock a) {
        if (isEmpty(n)) return -1;
        DeviceBlock result = memory.scratch(Scratch.RESULT, 1, 1);
        queue.launch(Routine.FACTOR_SYMMETRIC, 1, 1, 0, n, a, result);
        transfers.download(result, 1, indices);
        return (int) indices[0];
    }

    void swapRows(int cols, Block block, int[] pivots, int from, int to) {
        if (cols == 0 || from >= to) return;
        double[] partners = new double[to - from];
        int rows = to;
        for (int i = from; i < to; i++) {
            partners[i - from] = Objects.checkIndex(pivots[i], Integer.MAX_VALUE);
            rows = Math.max(rows, pivots[i] + 1);
        }
        DeviceBlock a = DeviceBlock.of(block, rows, cols);
        DeviceBlock list = transfers.upload(Scratch.PER_ROW, partners.length, partners);
        long swapWork = 2L * Queue.ENTRY * cols;
        for (int first = from, count; first < to; first += count) {
            count = queue.perSlice(to - first, swapWork, 1);
            queue.launch(
                    Routine.SWAP_ROWS,
                    queue.shape.runs(cols),
                    1,
                    swapWork * count,
                    cols,
                    a,
                    first,
                    count,
                    list.at(0, first - from));
        }
    }
}
