package dev.pivotry.linalg.paging;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The slow memory of one job, and its budget of fast memory. It hands out sheets of zeros, on the heap while there is
 * room and otherwise in scratch files. A scratch file loses its name as it is opened, where the system allows that, so
 * not even a killed process leaves one. A failure of one is an {@link UncheckedIOException}.
 */
public final class Workspace implements AutoCloseable {
    /** Large arrays can count on this share of the heap under every collector. */
    private static final double HEAP_SHARE = 0.6;

    /** What the program and its readers need beside the matrices. */
    private static final long HEAP_RESERVE = 4L << 20;

    /** More lines at once would move no faster. */
    private static final int MOST_LINES = 256;

    private final @Nullable Path folder;
    private final long budget;
    private final boolean stated;
    private final List<FileSheet> files = new ArrayList<>();
    private @Nullable ByteBuffer buffer;
    private long onHeap;

    private Workspace(@Nullable Path folder, long budget, boolean stated) {
        this.folder = folder;
        this.budget = budget;
        this.stated = stated;
    }

    /** Returns a workspace that keeps everything on the heap. */
    public static Workspace onHeap() {
        return new Workspace(null, Long.MAX_VALUE, false);
    }

    /** Returns a workspace that turns to files in a folder when a heap of this many bytes is too small. */
    public static Workspace fitting(long heap, Path folder) {
        return new Workspace(folder, usable(heap), false);
    }

    /** Returns a workspace whose sheets are all files in a folder, with this many bytes of fast memory. */
    public static Workspace limited(long budget, Path folder) {
        return new Workspace(folder, budget, true);
    }

    /** Returns the largest budget that a heap of this many bytes is sure to hold. */
    public static long usable(long heap) {
        return (long) (HEAP_SHARE * heap) - HEAP_RESERVE;
    }

    /** Returns the bytes of fast memory that no sheet has taken. */
    long room() {
        return budget - onHeap;
    }

    /** Returns whether the user stated the budget. Only such a budget may change the rounding. */
    public boolean isStated() {
        return stated;
    }

    /** Throws if the budget is too small to eliminate a matrix of order n. */
    public void requireRoomFor(int n) {
        Plan.of(n, this);
    }

    /** Returns how many rows or columns of this length a reader or a writer may hold at once. */
    public int lines(int length) {
        long bytes = Math.min(room() / 4, 16L << 20);
        return (int) Math.max(1, Math.min(MOST_LINES, bytes / Double.BYTES / Math.max(1, length)));
    }

    /** Returns the entries of a buffer for transfers. */
    long bufferEntries() {
        return Plan.bufferEntries(room());
    }

    /** Returns a sheet for use by rows. The sheets on the heap leave half of it for the elimination. */
    public Sheet create(int rows, int cols) {
        double bytes = rows * (Double.BYTES * (double) cols + 24);
        if (folder == null) return new HeapSheet(rows, cols);
        if (stated || onHeap + bytes > budget / 2.0) return createBanded(rows, cols, cols);
        onHeap += (long) bytes;
        return new HeapSheet(rows, cols);
    }

    /** Returns a sheet for use by strips of this width, which takes nothing from the budget. */
    Sheet createBanded(int rows, int cols, int band) {
        if (folder == null) return new HeapSheet(rows, cols);
        if (buffer == null) buffer = ByteBuffer.allocateDirect(Double.BYTES * (int) bufferEntries());
        String name = ".pivotry-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".scratch";
        try {
            FileChannel channel =
                    FileChannel.open(folder.resolve(name), CREATE_NEW, READ, WRITE, SPARSE, DELETE_ON_CLOSE);
            FileSheet sheet = new FileSheet(channel, rows, cols, Math.max(1, band), buffer);
            files.add(sheet);
            return sheet;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the bytes that have gone to and from the scratch files. */
    public long bytesMoved() {
        long sum = 0;
        for (FileSheet file : files) sum += file.bytesMoved();
        return sum;
    }

    /** Frees the scratch files. */
    @Override
    public void close() {
        IOException failure = null;
        for (FileSheet file : files) {
            try {
                file.close();
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) throw new UncheckedIOException(failure);
    }
}
