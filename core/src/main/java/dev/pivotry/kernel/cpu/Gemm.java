package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Norms;

/** One pass of C += sign A B over a slice of the inner dimension. A part is one band of rows by one chunk of B. */
final class Gemm implements Crew.Job {
    /** The depth of a pass. Each pass reads and writes C once, and a strip of A must fit the first cache level. */
    private static final int DEPTH = 256;

    private static final int BAND = Norms.GROUP;

    /** The operands of a product; {@code upper} restricts it to the entries on and above the diagonal. */
    record Operands(
            int m,
            int n,
            int k,
            double sign,
            HostBlock a,
            Layout aLayout,
            HostBlock b,
            Layout bLayout,
            HostBlock c,
            boolean upper) {}

    private final Operands op;
    private final int first;
    private final int depth;
    private final int chunkCols;
    private final int bandRows;
    private final int bands;
    private final long id;

    private Gemm(Operands op, int first, int depth, Crew crew, long id) {
        this.op = op;
        this.first = first;
        this.depth = depth;
        this.id = id;
        Loops loops = crew.caller().loops;
        int threads = crew.threadsFor((long) op.m * op.n * depth);
        // Threads that share a chunk each pack it, so a product with few rows is cut by columns alone.
        boolean flat = op.m <= 8 * BAND && op.n >= op.m;
        int chunks = Tiling.roundUp(Tiling.parts(op.n, Tiling.chunkCols(loops, depth)), flat ? threads : 1);
        chunkCols = Tiling.roundUp(Tiling.parts(op.n, chunks), loops.tileCols());
        bandRows = flat ? 8 * BAND : BAND;
        bands = Tiling.parts(op.m, bandRows);
    }

    /**
     * Runs a whole product. Its chunks take ids from {@code firstId} on, by which a thread knows what it has packed.
     */
    static void run(Operands op, Crew crew, long firstId) {
        long id = firstId;
        if (op.m == 0 || op.n == 0 || op.k == 0) return;
        int depth = Tiling.parts(op.k, Tiling.parts(op.k, DEPTH));
        for (int first = 0; first < op.k; first += depth) {
            Gemm pass = new Gemm(op, first, Math.min(depth, op.k - first), crew, id);
            int chunks = Tiling.parts(op.n, pass.chunkCols);
            crew.run(pass, chunks * pass.bands, (long) op.m * op.n * pass.depth);
            id += chunks;
        }
    }

    @Override
    public void run(int part, Worker worker) {
        int chunk = part / bands;
        int col = chunk * chunkCols;
        int cols = Math.min(chunkCols, op.n - col);
        int from = part % bands * bandRows;
        int to = Math.min(from + bandRows, op.upper ? col + cols : op.m);
        if (from >= to) return;
        double[] b = worker.packedB(HostBlock.ALIGN + chunkCols * depth);
        if (worker.packedChunk != id + chunk) {
            Tiling.packB(worker.loops, depth, cols, op.sign, op.b, op.bLayout, first, col, b, HostBlock.ALIGN);
            worker.packedChunk = id + chunk;
        }
        for (int row = from; row < to; row += BAND) band(worker, row, Math.min(BAND, to - row), col, cols, b);
    }

    private void band(Worker worker, int row, int rows, int col, int cols, double[] b) {
        double[] a = op.a.data();
        int at = op.a.index(row, first);
        int stride = op.a.stride();
        if (op.aLayout == Layout.TRANSPOSED || rows % worker.loops.tileRows() != 0) {
            stride = HostBlock.strideFor(depth);
            a = worker.packedA(Tiling.roundUp(rows, worker.loops.tileRows()) * stride);
            at = 0;
            Tiling.packA(rows, depth, op.a, op.aLayout, row, first, a, stride);
        }
        int diagonal = op.upper ? col - row : Tiling.NO_DIAGONAL;
        Tiling.multiply(
                worker, rows, cols, depth, a, at, stride, b, HostBlock.ALIGN, op.c, op.c.index(row, col), diagonal);
    }
}
