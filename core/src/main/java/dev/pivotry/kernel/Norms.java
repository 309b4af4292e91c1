package dev.pivotry.kernel;

/** Which sums of squares a tableau kernel returns along with its update. */
public enum Norms {
    NONE,
    /** One per row, in the layout of {@link Scans#dot}. */
    ROWS,
    /** One per column: a chain from zero over each group of {@link #GROUP} rows, and the groups added in order. */
    COLUMNS;

    /** The rows in one partial sum of a column's norm. Threads and devices may work on groups side by side. */
    public static final int GROUP = 40;
}
