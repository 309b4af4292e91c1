package dev.pivotry.kernel;

import dev.pivotry.model.Backend;

/**
 * The dense kernels of one backend, opened for one solve and called from one thread.
 *
 * <p>Every implementation gives the same bits, with any number of threads. A <em>chain</em> starts from the old value
 * of an entry and applies one {@link Fma#fma} per term, in rising index order; no blocking can change that. Any size
 * may be zero. Operands that are written do not overlap those that are read.
 *
 * <p>Long kernels call the {@link Session#checkpoint()} now and then, and leave their output undefined if it throws. A
 * device that fails throws {@link DeviceFailure}.
 */
public interface Kernels extends AutoCloseable {
    /** The largest triangle or panel width of {@link #solve}, {@link #factorPanel} and {@link #factorSymmetric}. */
    int LEAF = 32;

    /** Returns the backend. */
    Backend backend();

    /** Returns the kernels on single vectors. */
    Scans scans();

    /** Returns the most bytes that one matrix may take. */
    long largestAllocation();

    /** Returns the bytes that all matrices together may take. */
    long memory();

    /** Returns the bytes that have crossed between the host and a device so far; zero on a processor. */
    long bytesMoved();

    /** Allocates a matrix of zeros. */
    Block allocate(int rows, int cols);

    /** Frees a matrix, given the block that {@link #allocate} returned. {@link #close()} frees the rest. */
    void release(Block matrix);

    /** Copies host entries {@code from[at + i * stride + j]} to the entries (row + i, col + j). */
    void write(Block to, int row, int col, int rows, int cols, double[] from, int at, int stride);

    /** Copies the entries (row + i, col + j) to host entries {@code to[at + i * stride + j]}. */
    void read(Block from, int row, int col, int rows, int cols, double[] to, int at, int stride);

    /** Sets the entries (row + i, col + j) to zero. */
    void clear(Block block, int row, int col, int rows, int cols);

    /** Copies a block of rows x cols. */
    void copy(int rows, int cols, Block from, Block to);

    /** Writes the transpose of a block of rows x cols. */
    void transpose(int rows, int cols, Block from, Block to);

    /** For i from {@code from} up to {@code to} in turn, swaps the first cols entries of rows i and pivots[i]. */
    void swapRows(int cols, Block a, int[] pivots, int from, int to);

    /**
     * GEMM: C += sign A B, where C is m x n and A, as its layout reads it, m x k. Each entry is a chain of fma(a, sign
     * * b, c).
     *
     * @param sign 1 or -1
     */
    void multiplyAdd(int m, int n, int k, double sign, Block a, Layout aLayout, Block b, Layout bLayout, Block c);

    /**
     * The symmetric update C += sign A'B on and above the diagonal of the n x n block C, where A and B are k x n. The
     * entries below the diagonal stay as they are. Chains as in {@link #multiplyAdd}.
     */
    void symmetricUpdate(int n, int k, double sign, Block a, Block b, Block c);

    /**
     * Solves T X = B in place, for n up to {@link #LEAF} and B of n x cols. Row i of X is the chain of fma(-t[i][p],
     * x[p], b) over the rows p already solved, in rising p, divided by t[i][i] unless the triangle is unit.
     */
    void solve(int n, int cols, Triangle triangle, Block t, Block b);

    /**
     * LU with partial pivoting of an m x n panel, n up to {@link #LEAF} and to m. Step j swaps row j, across the panel,
     * with the first row at or below it whose entry in column j is largest, and stores that row's index in {@code
     * pivots[at + j]}. It divides the entries below the pivot by it, unless the pivot is zero, and applies fma(-u, l,
     * a) to the rest.
     */
    void factorPanel(int m, int n, Block a, int[] pivots, int at);

    /**
     * Cholesky, A = U'U, on and above the diagonal of a block of order up to {@link #LEAF}. Row i is the chain of
     * fma(-u[p][i], u[p][j], a) over p below i; its first entry then becomes its root, and divides the others.
     *
     * @return -1, or the first row whose pivot is not positive; the block is then undefined
     */
    int factorSymmetric(int n, Block a);

    /**
     * The rank-1 pivot T[i][j] = fma(u[i], v[j], T[i][j]), fused with the sums of squares of the result. A row whose
     * u[i] is zero keeps its bits.
     */
    void pivot(int m, int n, Block t, double[] u, double[] v, Norms norms, double[] squares);

    /**
     * The rank-k update T += U'V, fused with the sums of squares of the result. U is k x m and V is k x n; with k zero
     * it only measures T. Chains as in {@link #multiplyAdd}.
     */
    void update(int m, int n, int k, Block t, Block u, Block v, Norms norms, double[] squares);

    /** Sets y = A x for A of m x n, each entry as {@link Scans#dot}. */
    void times(int m, int n, Block a, double[] x, double[] y);

    /** Sets x = A'y for A of m x n, each entry a chain from zero. */
    void transposeTimes(int m, int n, Block a, double[] y, double[] x);

    /**
     * Runs a job on ranges of columns that together make up 0 to {@code cols}. The job must treat each column on its
     * own, so that the cuts change no bit. A processor gives each thread ranges that fit its cache; a device takes all
     * at once.
     *
     * @param rows the height of the block that the job works on, a few hundred at most
     */
    default void byColumns(int rows, int cols, ColumnJob job) {
        job.run(this, 0, cols);
    }

    /** Work on a range of columns, through the kernels that it is handed. */
    interface ColumnJob {
        /** Works on the columns from {@code first} on. */
        void run(Kernels kernels, int first, int count);
    }

    /**
     * Returns kernels on which a second thread may {@link #read} and {@link #write} some of these matrices while these
     * kernels work on others. They are closed with these. A matrix changes hands only after a {@link #finish}.
     */
    default Kernels beside() {
        return this;
    }

    /** Waits until a device has done all that was asked of it through these kernels. */
    default void finish() {}

    /** Ends the threads and frees everything. */
    @Override
    void close();
}
