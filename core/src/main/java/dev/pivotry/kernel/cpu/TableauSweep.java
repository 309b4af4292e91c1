package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Norms;
import java.util.Arrays;

/**
 * One sweep over a tableau: a rank-1 or rank-k update, with the norms of each group of rows taken while it is still in
 * the cache. The object is reused, so that a pivot allocates nothing.
 */
final class TableauSweep {
    private static final double[] NONE = new double[0];
    private static final HostBlock NOWHERE = new HostBlock(NONE, 0, 0);

    /** A rank-1 pivot waits for memory, so one of its multiply-adds takes as long as this many of a product's. */
    private static final int MEMORY_BOUND = 4;

    private final Crew crew;
    private final Panels heldRows;
    private final Crew.Job pivotJob = this::pivotGroup;
    private final Crew.Job updateJob = this::updateGroup;
    private int m;
    private int n;
    private int k;
    private HostBlock t = NOWHERE;
    private HostBlock heldColumns = NOWHERE;
    private double[] u = NONE;
    private double[] v = NONE;
    private Norms norms = Norms.NONE;
    private double[] squares = NONE;
    private double[] groupSums = NONE;

    TableauSweep(Crew crew) {
        this.crew = crew;
        heldRows = new Panels(crew.caller().loops);
    }

    void pivot(int rows, int cols, HostBlock tableau, double[] column, double[] row, Norms kind, double[] out) {
        u = column;
        v = row;
        sweep(pivotJob, rows, cols, 0, tableau, kind, out);
    }

    void update(int rows, int cols, int rank, HostBlock tableau, HostBlock us, HostBlock vs, Norms kind, double[] out) {
        heldRows.pack(rank, cols, 1, vs, Layout.PLAIN, 0, 0);
        heldColumns = us;
        sweep(updateJob, rows, cols, rank, tableau, kind, out);
    }

    private void sweep(Crew.Job job, int rows, int cols, int rank, HostBlock tableau, Norms kind, double[] out) {
        m = rows;
        n = cols;
        k = rank;
        t = tableau;
        norms = kind;
        squares = out;
        int groups = Tiling.parts(m, Norms.GROUP);
        if (kind == Norms.COLUMNS && groupSums.length < groups * n) groupSums = new double[groups * n];
        crew.run(job, groups, (long) m * n * (k + MEMORY_BOUND));
        t = NOWHERE;
        if (kind != Norms.COLUMNS) return;
        Arrays.fill(out, 0, n, 0);
        for (int group = 0; group < groups; group++) {
            crew.caller().loops.addMultiple(n, 1, groupSums, group * n, out, 0);
        }
    }

    private void pivotGroup(int group, Worker worker) {
        Loops loops = worker.loops;
        if (norms == Norms.COLUMNS) Arrays.fill(groupSums, group * n, (group + 1) * n, 0);
        for (int i = group * Norms.GROUP; i < Math.min(m, (group + 1) * Norms.GROUP); i++) {
            int at = t.index(i, 0);
            if (u[i] == 0) {
                measure(loops, group, i);
            } else if (norms == Norms.ROWS) {
                squares[i] = loops.pivotRow(n, u[i], v, t.data(), at);
            } else if (norms == Norms.COLUMNS) {
                loops.addMultipleAndSquares(n, u[i], v, t.data(), at, groupSums, group * n);
            } else {
                loops.addMultiple(n, u[i], v, 0, t.data(), at);
            }
        }
    }

    private void updateGroup(int group, Worker worker) {
        int first = group * Norms.GROUP;
        int end = Math.min(first + Norms.GROUP, m);
        int height = worker.loops.tileRows();
        int chunk = Tiling.chunkCols(worker.loops, k);
        if (norms == Norms.COLUMNS) Arrays.fill(groupSums, group * n, (group + 1) * n, 0);
        for (int col = 0; col == 0 || col < n; col += chunk) {
            int to = Math.min(n, col + chunk);
            for (int row = first; row < end; row += height) {
                int rows = Math.min(height, end - row);
                if (k > 0) {
                    Tiling.packStrip(worker.loops, rows, k, heldColumns, Layout.TRANSPOSED, row, 0, worker.strip());
                    Tiling.multiply(
                            worker, rows, col, to, k, worker.strip(), heldRows, t, t.index(row, 0), Tiling.NO_DIAGONAL);
                }
                for (int i = row; to == n && i < row + rows; i++) measure(worker.loops, group, i);
            }
        }
    }

    private void measure(Loops loops, int group, int row) {
        int at = t.index(row, 0);
        if (norms == Norms.ROWS) squares[row] = loops.dot(n, t.data(), at, t.data(), at);
        if (norms == Norms.COLUMNS) loops.addSquares(n, 1, t.data(), at, groupSums, group * n);
    }
}
