package dev.pivotry.gpu;

import dev.pivotry.gpu.Memory.Scratch;
import dev.pivotry.kernel.Norms;
import java.util.Arrays;

/** The kernels that pass over a matrix once. Only vectors cross to the device and back. */
final class Sweeps {
    /** The most partial sums of column norms that the device holds at a time. */
    private static final int MOST_SUMS = 1 << 19;

    private final Queue queue;
    private final Memory memory;
    private final Transfers transfers;

    /** What a sweep does: T += u v' if it pivots; and its row sums are with v, or else squares. */
    private record Action(boolean pivots, boolean byVector, DeviceBlock u, DeviceBlock v) {}

    Sweeps(Queue queue, Memory memory, Transfers transfers) {
        this.queue = queue;
        this.memory = memory;
        this.transfers = transfers;
    }

    void pivot(int m, int n, DeviceBlock t, double[] u, double[] v, Norms norms, double[] squares) {
        DeviceBlock column = transfers.upload(Scratch.PER_ROW, m, u);
        DeviceBlock row = transfers.upload(Scratch.PER_COLUMN, n, v);
        sweep(m, n, t, new Action(true, false, column, row), norms, squares);
    }

    void measure(int m, int n, DeviceBlock t, Norms norms, double[] squares) {
        if (norms != Norms.NONE) sweep(m, n, t, new Action(false, false, t, t), norms, squares);
    }

    void times(int m, int n, DeviceBlock a, double[] x, double[] y) {
        sweep(m, n, a, new Action(false, true, a, transfers.upload(Scratch.PER_COLUMN, n, x)), Norms.ROWS, y);
    }

    private void sweep(int m, int n, DeviceBlock t, Action action, Norms norms, double[] sums) {
        int count = norms == Norms.COLUMNS ? n : m;
        if (m == 0 || n == 0) {
            if (norms != Norms.NONE) Arrays.fill(sums, 0, count, 0);
            return;
        }
        DeviceBlock result = memory.scratch(Scratch.RESULT, 1, count);
        if (norms == Norms.COLUMNS) downColumns(m, n, t, action, result);
        else alongRows(m, n, t, action, result);
        if (norms != Norms.NONE) transfers.download(result, count, sums);
    }

    private void alongRows(int m, int n, DeviceBlock t, Action action, DeviceBlock result) {
        long rowWork = (long) Queue.ENTRY * n;
        for (int row = 0, height; row < m; row += height) {
            height = queue.perSlice(m - row, rowWork, Norms.GROUP);
            queue.launch(
                    Routine.SWEEP_ROWS,
                    1,
                    height,
                    rowWork * height,
                    height,
                    n,
                    t.at(row, 0),
                    action.pivots(),
                    action.byVector(),
                    action.u().at(0, row),
                    action.v(),
                    result.at(0, row));
        }
    }

    private void downColumns(int m, int n, DeviceBlock t, Action action, DeviceBlock result) {
        long rowWork = (long) Queue.ENTRY * n;
        int runs = queue.shape.runs(n);
        for (int row = 0, height; row < m; row += height) {
            height = Math.min(queue.perSlice(m - row, rowWork, Norms.GROUP), Math.max(1, MOST_SUMS / n) * Norms.GROUP);
            int groups = (height + Norms.GROUP - 1) / Norms.GROUP;
            DeviceBlock sums = memory.scratch(Scratch.WORK, groups, n);
            queue.launch(
                    Routine.SWEEP_COLUMNS,
                    runs,
                    groups,
                    rowWork * height,
                    height,
                    n,
                    t.at(row, 0),
                    action.pivots(),
                    action.u().at(0, row),
                    action.v(),
                    sums);
            queue.launch(Routine.ADD_ROWS, runs, 1, rowWork * groups, groups, n, sums, false, sums, row > 0, result);
        }
    }

    void transposeTimes(int m, int n, DeviceBlock a, double[] y, double[] x) {
        if (m == 0 || n == 0) {
            Arrays.fill(x, 0, n, 0);
            return;
        }
        DeviceBlock weights = transfers.upload(Scratch.PER_ROW, m, y);
        DeviceBlock result = memory.scratch(Scratch.RESULT, 1, n);
        long rowWork = (long) Queue.ENTRY * n;
        for (int row = 0, height; row < m; row += height) {
            height = queue.perSlice(m - row, rowWork, 1);
            queue.launch(
                    Routine.ADD_ROWS,
                    queue.shape.runs(n),
                    1,
                    rowWork * height,
                    height,
                    n,
                    a.at(row, 0),
                    true,
                    weights.at(0, row),
                    row > 0,
                    result);
        }
        transfers.download(result, n, x);
    }
}
