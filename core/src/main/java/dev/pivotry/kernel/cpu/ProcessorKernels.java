package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.Triangle;
import dev.pivotry.model.Backend;
import java.util.Arrays;
import java.util.function.Supplier;

/** The kernels on the heap and the processor's threads, for any {@link Loops}. */
public final class ProcessorKernels implements Kernels {
    /** The entries of a row that one part of a swap or of A'y covers. */
    private static final int SEGMENT = 1024;

    /** The entries in one range of {@link #byColumns}: a third of a second-level cache. */
    private static final int RANGE_ENTRIES = 40 * 1024;

    /** Copies and clearings of more entries than this are shared among the threads. */
    private static final int LARGE_MOVE = 1 << 17;

    /** The rows that a transposition writes at once, whose open cache lines fit the first level. */
    private static final int TURN = 64;

    private final Backend backend;
    private final boolean alone;
    private final Crew crew;
    private final TableauSweep sweep;
    private final Leaves leaves;
    private final Gemm gemm;

    /** Opens the kernels; the supplier makes the inner loops of each thread. */
    public ProcessorKernels(Backend backend, Supplier<Loops> loops, Session session) {
        this(backend, loops, session, false);
    }

    /** Opens the kernels that one worker uses by itself, inside {@link #byColumns}. */
    ProcessorKernels(Backend backend, Loops loops) {
        this(backend, () -> loops, Session.of(1), true);
    }

    private ProcessorKernels(Backend backend, Supplier<Loops> loops, Session session, boolean alone) {
        this.alone = alone;
        this.backend = backend;
        crew = new Crew(session, loops);
        sweep = new TableauSweep(crew);
        leaves = new Leaves(crew);
        gemm = new Gemm(crew);
    }

    /** Opens the scalar reference. */
    public static Kernels scalar(Session session) {
        return new ProcessorKernels(Backend.SCALAR, ScalarLoops::new, session);
    }

    /** Returns the most entries that all threads share as scratch in a product of this size. */
    public static long sharedScratch(long m, long n, long k) {
        return Gemm.stripEntries(m, n, k);
    }

    private static HostBlock host(Block block) {
        return (HostBlock) block;
    }

    @Override
    public Backend backend() {
        return backend;
    }

    @Override
    public Scans scans() {
        return crew.caller().loops;
    }

    @Override
    public long largestAllocation() {
        return (long) Double.BYTES * HostBlock.MAX_LENGTH;
    }

    @Override
    public long memory() {
        return Runtime.getRuntime().maxMemory();
    }

    @Override
    public long bytesMoved() {
        return 0;
    }

    @Override
    public Block allocate(int rows, int cols) {
        return HostBlock.allocate(rows, cols);
    }

    @Override
    public void release(Block matrix) {
        // The collector frees it.
    }

    @Override
    public void write(Block to, int row, int col, int rows, int cols, double[] from, int at, int stride) {
        move(rows, cols, from, at, stride, host(to).data(), host(to).index(row, col), host(to).stride());
    }

    @Override
    public void read(Block from, int row, int col, int rows, int cols, double[] to, int at, int stride) {
        move(
                rows,
                cols,
                host(from).data(),
                host(from).index(row, col),
                host(from).stride(),
                to,
                at,
                stride);
    }

    @Override
    public void copy(int rows, int cols, Block from, Block to) {
        HostBlock target = host(to);
        inBands(
                rows,
                cols,
                (first, count) ->
                        read(from, first, 0, count, cols, target.data(), target.index(first, 0), target.stride()));
    }

    private interface Band {
        void run(int first, int count);
    }

    private void inBands(int rows, int cols, Band band) {
        int height = Math.max(1, LARGE_MOVE / 2 / Math.max(1, cols));
        crew.run(
                (part, worker) -> band.run(part * height, Math.min(height, rows - part * height)),
                Tiling.parts(rows, height),
                8L * rows * cols);
    }

    private static void move(
            int rows, int cols, double[] from, int at, int stride, double[] to, int toAt, int toStride) {
        if (cols == 1) {
            for (int i = 0; i < rows; i++) to[toAt + i * toStride] = from[at + i * stride];
        } else if (cols > 1) {
            for (int i = 0; i < rows; i++) System.arraycopy(from, at + i * stride, to, toAt + i * toStride, cols);
        }
    }

    @Override
    public void clear(Block block, int row, int col, int rows, int cols) {
        double[] data = host(block).data();
        int at = host(block).index(row, col);
        int stride = host(block).stride();
        if (cols == 1) {
            for (int i = 0; i < rows; i++) data[at + i * stride] = 0;
        } else if (rows > 1 && (long) rows * cols > LARGE_MOVE) {
            inBands(rows, cols, (first, count) -> clear(block, row + first, col, count, cols));
        } else if (cols > 1) {
            for (int i = 0; i < rows; i++) Arrays.fill(data, at + i * stride, at + i * stride + cols, 0);
        }
    }

    @Override
    public void transpose(int rows, int cols, Block from, Block to) {
        HostBlock source = host(from);
        HostBlock target = host(to);
        inBands(rows, cols, (first, count) -> {
            for (int col = 0; col < cols; col += TURN) {
                Tiling.transpose(
                        count,
                        Math.min(TURN, cols - col),
                        source.data(),
                        source.index(first, col),
                        source.stride(),
                        target.data(),
                        target.index(col, first),
                        target.stride());
            }
        });
    }

    @Override
    public void swapRows(int cols, Block a, int[] pivots, int from, int to) {
        long work = 16L * cols * (to - from);
        int segment = Math.max(
                8,
                Tiling.roundUp(
                        Tiling.parts(cols, Math.max(crew.threadsFor(work), Tiling.parts(cols, 2 * SEGMENT))), 8));
        Crew.Job job = (part, worker) -> {
            HostBlock block = host(a).at(0, part * segment);
            int length = Math.min(segment, cols - part * segment);
            double[] kept = worker.row(length);
            for (int i = from; i < to; i++) {
                if (pivots[i] == i) continue;
                System.arraycopy(block.data(), block.index(i, 0), kept, 0, length);
                System.arraycopy(block.data(), block.index(pivots[i], 0), block.data(), block.index(i, 0), length);
                System.arraycopy(kept, 0, block.data(), block.index(pivots[i], 0), length);
            }
        };
        crew.run(job, Tiling.parts(cols, segment), work);
    }

    @Override
    public void multiplyAdd(
            int m, int n, int k, double sign, Block a, Layout aLayout, Block b, Layout bLayout, Block c) {
        gemm.multiply(new Gemm.Operands(m, n, k, sign, host(a), aLayout, host(b), bLayout, host(c), false));
    }

    @Override
    public void symmetricUpdate(int n, int k, double sign, Block a, Block b, Block c) {
        gemm.multiply(
                new Gemm.Operands(n, n, k, sign, host(a), Layout.TRANSPOSED, host(b), Layout.PLAIN, host(c), true));
    }

    @Override
    public void solve(int n, int cols, Triangle triangle, Block t, Block b) {
        leaves.solve(n, cols, triangle, host(t), host(b));
    }

    @Override
    public void factorPanel(int m, int n, Block a, int[] pivots, int at) {
        leaves.factorPanel(m, n, host(a), pivots, at);
    }

    @Override
    public int factorSymmetric(int n, Block a) {
        return leaves.factorSymmetric(n, host(a));
    }

    @Override
    public void pivot(int m, int n, Block t, double[] u, double[] v, Norms norms, double[] squares) {
        sweep.pivot(m, n, host(t), u, v, norms, squares);
    }

    @Override
    public void update(int m, int n, int k, Block t, Block u, Block v, Norms norms, double[] squares) {
        boolean deep = k > Loops.MOST_DEPTH;
        if (deep) multiplyAdd(m, n, k, 1, u, Layout.TRANSPOSED, v, Layout.PLAIN, t);
        sweep.update(m, n, deep ? 0 : k, host(t), host(u), host(v), norms, squares);
    }

    @Override
    public void times(int m, int n, Block a, double[] x, double[] y) {
        Crew.Job job = (group, worker) -> {
            for (int i = group * Norms.GROUP; i < Math.min(m, (group + 1) * Norms.GROUP); i++) {
                y[i] = worker.loops.dot(n, host(a).data(), host(a).index(i, 0), x, 0);
            }
        };
        crew.run(job, Tiling.parts(m, Norms.GROUP), 4L * m * n);
    }

    @Override
    public void transposeTimes(int m, int n, Block a, double[] y, double[] x) {
        Arrays.fill(x, 0, n, 0);
        Crew.Job job = (part, worker) -> {
            int col = part * SEGMENT;
            for (int i = 0; i < m; i++) {
                worker.loops.addMultiple(
                        Math.min(SEGMENT, n - col), y[i], host(a).data(), host(a).index(i, col), x, col);
            }
        };
        crew.run(job, Tiling.parts(n, SEGMENT), 4L * m * n);
    }

    @Override
    public void byColumns(int rows, int cols, ColumnJob job) {
        long work = (long) rows * rows * cols;
        int parts = Tiling.roundUp(
                Tiling.parts(cols, Math.max(2 * LEAF, RANGE_ENTRIES / Math.max(1, rows))), crew.threadsFor(work));
        if (parts <= 1 || alone) {
            job.run(this, 0, cols);
            return;
        }
        int width = Tiling.roundUp(Tiling.parts(cols, parts), LEAF);
        crew.run(
                (part, worker) -> job.run(worker.kernels(backend), part * width, Math.min(width, cols - part * width)),
                Tiling.parts(cols, width),
                work);
    }

    @Override
    public void close() {
        crew.close();
    }
}
