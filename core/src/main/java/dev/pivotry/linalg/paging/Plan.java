package dev.pivotry.linalg.paging;

import dev.pivotry.kernel.cpu.Loops;
import dev.pivotry.kernel.cpu.ProcessorKernels;
import dev.pivotry.linalg.dense.BlockElimination;
import dev.pivotry.model.PivotryException;

/**
 * How an elimination of order n shares out its fast memory. The width, which alone sets the rounding, depends on n and
 * on a stated budget, and on nothing else.
 *
 * @param resident whether the whole matrix is in fast memory
 * @param width the columns of a panel
 * @param strip the columns of a strip, of the matrix or of right-hand sides; two strips are in fast memory at once
 * @param threads the most threads whose scratch arrays fit
 */
public record Plan(boolean resident, int width, int strip, int threads) {
    /** The vectors of length n that live beside the panel and the strips: scales, sums, orders and rows in transit. */
    private static final int VECTORS = 14;

    /** The kernels factor a panel in a copy of this many of its columns. */
    private static final int LEAF_COLUMNS = 16;

    /** The most that the kernels pad a row by, once it is this long. */
    private static final int PADDING = 16;

    private static final int PADDED_FROM = 32;

    /** Bounds one thread's packing scratch, in entries. */
    private static final int THREAD_SCRATCH = Loops.FAR_CHUNK + (1 << 15);

    /** With a narrower panel, the sweeps over the file would hardly end. */
    private static final int NARROWEST_PANEL = 8;

    /** GEMM gains nothing from a wider strip. */
    private static final int WIDEST_STRIP = 960;

    /** From this width on, strips are cut to whole register tiles. */
    private static final int TILE = 16;

    /** A matrix that the kernels hold is one Java array. */
    private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 64;

    /**
     * Makes the plan.
     *
     * @throws PivotryException if the budget is too small
     */
    public static Plan of(int n, Workspace workspace) {
        Plan plan = within(n, workspace.room(), workspace.isStated());
        if (plan.threads > 0) return plan;
        long least = 1024;
        while (within(n, least, true).threads <= 0) least += Math.max(1024, least >> 14 << 10);
        String matrix = "a matrix of order " + n;
        if (workspace.isStated()) {
            throw new PivotryException("a fast memory of " + size(workspace.room()) + " is too small for " + matrix
                    + ", expected at least " + size(least));
        }
        throw new PivotryException("the heap is too small for " + matrix + "; give it more, as in JAVA_OPTS=-Xmx"
                + ((Double.BYTES * 1024L * n >> 20) + 32) + "m, or state a smaller fast memory, of at least "
                + size(least));
    }

    /** Writes a number of bytes as the user would state it, rounded up. */
    public static String size(long bytes) {
        if (bytes < 1024) return bytes + " bytes";
        boolean large = bytes >= 16 << 20 || bytes % (1 << 20) == 0;
        return large ? ((bytes - 1 >> 20) + 1) + "M" : ((bytes - 1 >> 10) + 1) + "K";
    }

    /** Returns the size of each of the three buffers for transfers, which together take under 2% of a budget. */
    static long bufferEntries(long budget) {
        return Math.max(16, Math.min(Mover.LARGEST, budget / Double.BYTES / 160));
    }

    /** Returns a plan, with no threads if the budget is too small. */
    private static Plan within(int order, long budget, boolean stated) {
        long n = Math.max(1, order);
        long entries = budget / Double.BYTES - 3 * bufferEntries(budget) - VECTORS * n;
        int width = BlockElimination.defaultWidth(order);
        if (n * padded(n) <= LONGEST_ARRAY) {
            long threads = (entries - n * padded(n) - panel(n, width) - ProcessorKernels.sharedScratch(n, n, width))
                    / scratch(width, n);
            if (threads > 0) return new Plan(true, width, width, (int) Math.min(threads, Integer.MAX_VALUE));
        }
        if (!stated) return paged(n, width, entries);
        int narrowest = (int) Math.min(n, NARROWEST_PANEL);
        Plan plan = paged(n, Math.max(narrowest, widthFor(n, budget / Double.BYTES / n)), entries);
        // Near the least budget, the vectors and the scratch leave the panel less than its share.
        while (plan.strip < Math.min(TILE, plan.width / 4) && plan.width > narrowest) {
            plan = paged(n, plan.width - 1, entries);
        }
        return plan;
    }

    private static Plan paged(long n, int width, long room) {
        long entries = room - panel(n, width);
        // The strips leave a quarter of the rest to the threads, and more if one thread needs it.
        long strip = Math.min(Math.min(n, WIDEST_STRIP), Math.min(entries * 3 / 8, LONGEST_ARRAY) / n);
        while (strip > 0 && strips(n, width, strip) + scratch(width, strip) > entries) strip--;
        if (strip <= 0) return new Plan(false, width, 0, 0);
        if (strip > TILE) strip -= strip % TILE;
        long threads = (entries - strips(n, width, strip)) / scratch(width, strip);
        return new Plan(false, width, (int) strip, (int) Math.min(threads, Integer.MAX_VALUE));
    }

    /**
     * Each panel costs one sweep over the file, so the traffic is inverse to the width. The panel's share of the budget
     * grows from a quarter to over a half, so slowly that halving a budget never raises the traffic 2.2 times.
     */
    private static int widthFor(long n, long columns) {
        double share = Math.min(0.6, 0.3 * StrictMath.pow(columns / 32.0, 0.08));
        long widest = Math.max(1, Math.min(Math.round(share * columns), LONGEST_ARRAY / n - PADDING));
        long panels = (n + widest - 1) / widest;
        return (int) ((n + panels - 1) / panels);
    }

    private static long padded(long cols) {
        return cols < PADDED_FROM ? cols : cols + PADDING;
    }

    private static long strips(long n, int width, long strip) {
        return 2 * n * padded(strip) + ProcessorKernels.sharedScratch(n, strip, width);
    }

    private static long panel(long n, int width) {
        return n * padded(width) + Math.min(width, LEAF_COLUMNS) * padded(n) + BlockElimination.scratch((int) n, width);
    }

    /** A thread packs a panel's depth of one strip, and of a band of the panel's rows. */
    private static long scratch(int width, long strip) {
        return Math.min(THREAD_SCRATCH, padded(width) * (Math.max(width, strip) + 128));
    }
}
