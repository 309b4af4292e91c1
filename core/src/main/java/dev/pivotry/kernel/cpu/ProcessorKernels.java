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

    private final Backend backend;
    private final Crew crew;
    private final TableauSweep sweep;
    private final Leaves leaves;
    private long nextChunkId;

    /** Opens the kernels; the supplier makes the inner loops of each thread. */
    public ProcessorKernels(Backend backend, Supplier<Loops> loops, Session session) {
        this.backend = backend;
        crew = new Crew(session, loops);
        sweep = new TableauSweep(crew);
        leaves = new Leaves(crew);
    }

    /** Opens the scalar reference. */
    public static Kernels scalar(Session session) {
        return new ProcessorKernels(Backend.SCALAR, ScalarLoops::new, session);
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
        read(from, 0, 0, rows, cols, host(to).data(), host(to).offset(), host(to).stride());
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
        } else if (cols > 1) {
            for (int i = 0; i < rows; i++) Arrays.fill(data, at + i * stride, at + i * stride + cols, 0);
        }
    }

    @Override
    public void swapRows(int cols, Block a, int[] pivots, int from, int to) {
        Crew.Job job = (part, worker) -> {
            HostBlock block = host(a).at(0, part * SEGMENT);
            int length = Math.min(SEGMENT, cols - part * SEGMENT);
            double[] kept = worker.packedA(length);
            for (int i = from; i < to; i++) {
                if (pivots[i] == i) continue;
                System.arraycopy(block.data(), block.index(i, 0), kept, 0, length);
                System.arraycopy(block.data(), block.index(pivots[i], 0), block.data(), block.index(i, 0), length);
                System.arraycopy(kept, 0, block.data(), block.index(pivots[i], 0), length);
            }
        };
        crew.run(job, Tiling.parts(cols, SEGMENT), 16L * cols * (to - from));
    }

    @Override
    public void multiplyAdd(
            int m, int n, int k, double sign, Block a, Layout aLayout, Block b, Layout bLayout, Block c) {
        multiply(new Gemm.Operands(m, n, k, sign, host(a), aLayout, host(b), bLayout, host(c), false));
    }

    @Override
    public void symmetricUpdate(int n, int k, double sign, Block a, Block b, Block c) {
        multiply(new Gemm.Operands(n, n, k, sign, host(a), Layout.TRANSPOSED, host(b), Layout.PLAIN, host(c), true));
    }

    private void multiply(Gemm.Operands operands) {
        nextChunkId += 1L << 32;
        Gemm.run(operands, crew, nextChunkId);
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
        sweep.update(m, n, k, host(t), host(u), host(v), norms, squares);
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
    public void close() {
        crew.close();
    }
}
