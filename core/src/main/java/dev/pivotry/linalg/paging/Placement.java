package dev.pivotry.linalg.paging;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.cpu.ProcessorKernels;
import dev.pivotry.linalg.dense.BlockElimination;
import dev.pivotry.linalg.dense.Strips;
import dev.pivotry.model.Backend;

/**
 * Where a square matrix lies while it is eliminated: whole in the backend's memory, or in a sheet from which strips are
 * fetched. If a device cannot hold even the panel and two strips, they stay on the host and cross in tiles. The bits
 * are the same in every case.
 *
 * @param kernels the kernels to work with
 * @param strips the matrix, for the elimination
 * @param sheet the same matrix, for filling and reading
 * @param width the columns of a panel
 * @param strip the columns of another block that may lie beside the panel
 */
public record Placement(Kernels kernels, Strips strips, Sheet sheet, int width, int strip) {
    /** Allows for the padding of a row, and for vectors that the kernels keep beside a matrix. */
    private static final int SLACK = 48;

    /** A device would spend its time on launches with narrower strips than this. */
    private static final int NARROWEST_STRIP = 16;

    /** Places a matrix of order n. */
    public static Placement of(Kernels backend, int n, Plan plan, Workspace workspace) {
        int panel = plan.width() + (int) (BlockElimination.scratch(n, plan.width()) / Math.max(1, n));
        if (plan.resident() && holds(backend, n, n, panel)) return resident(backend, n);
        int strip = plan.resident() && !workspace.isStated() ? Math.min(n, 4 * plan.strip()) : plan.strip();
        while (strip > NARROWEST_STRIP && !holds(backend, n, panel, strip, strip)) strip = (strip + 1) / 2;
        Kernels kernels = backend;
        if (!holds(backend, n, panel, strip, strip)) {
            kernels = new TiledKernels(backend, workspace.bufferEntries());
            strip = plan.strip();
            if (plan.resident()) return resident(kernels, n);
        }
        Sheet sheet = plan.resident() ? new HeapSheet(n, n) : workspace.createBanded(n, n, strip);
        return new Placement(
                kernels, new PagedStrips(kernels, sheet, strip, workspace.bufferEntries()), sheet, plan.width(), strip);
    }

    /** Places a matrix of order n whole in the memory of these kernels. */
    public static Placement resident(Kernels kernels, int n) {
        int width = BlockElimination.defaultWidth(n);
        BlockSheet sheet = allocate(kernels, n, n);
        return new Placement(kernels, new Strips.Resident(kernels, sheet.block(), n, n), sheet, width, width);
    }

    /**
     * Returns kernels that hold two matrices with these rows and columns: the backend, or else the host with its help.
     */
    public static Kernels holding(Kernels backend, int rows, int cols, int otherCols) {
        return holds(backend, rows, cols, otherCols) ? backend : onHost(backend);
    }

    /** Returns kernels that work on the host's matrices, with the backend's help. */
    public static Kernels onHost(Kernels backend) {
        return isHost(backend) ? backend : new TiledKernels(backend, Mover.LARGEST);
    }

    /** Returns whether matrices of these widths fit side by side. */
    private static boolean holds(Kernels kernels, long rows, long... widths) {
        if (isHost(kernels)) return true;
        long total = 0;
        for (long width : widths) {
            long bytes = Double.BYTES * rows * (width + SLACK);
            if (bytes > kernels.largestAllocation()) return false;
            total += bytes;
        }
        return total <= kernels.memory();
    }

    /** Returns whether the matrices of these kernels lie on the heap, where they outlive the kernels. */
    public static boolean isHost(Kernels kernels) {
        return kernels.backend() != Backend.OPENCL || kernels instanceof TiledKernels;
    }

    /** Returns kernels for the host's matrices that start no thread, and so need no closing. */
    static Kernels host() {
        return ProcessorKernels.scalar(Session.of(1));
    }

    /** Allocates a matrix of zeros. */
    public static BlockSheet allocate(Kernels kernels, int rows, int cols) {
        return new BlockSheet(kernels, kernels.allocate(rows, cols), rows, cols);
    }

    /** Returns the matrix as a block on the host, which outlives the kernels. Only for one that is resident. */
    public BlockSheet keepBlock() {
        BlockSheet block = (BlockSheet) sheet;
        if (isHost(kernels)) return new BlockSheet(host(), block.block(), block.rows(), block.cols());
        BlockSheet copy = allocate(host(), block.rows(), block.cols());
        Mover.copy(block, copy);
        return copy;
    }

    /** Returns the matrix in a form that outlives the kernels. */
    public Sheet keep() {
        return sheet instanceof BlockSheet ? keepBlock() : sheet;
    }

    /** Returns whether a device holds the whole matrix. */
    public boolean isWholeOnDevice() {
        return sheet instanceof BlockSheet && !isHost(kernels);
    }

    /** Frees the strips or the panel in fast memory, so that other blocks can take their place. */
    public void makeRoom() {
        if (strips instanceof PagedStrips paged) paged.release();
    }
}
