package dev.pivotry.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A matrix on the host and its copy on a backend, inside a frame of entries that no kernel may touch. */
public final class Grid {
    private static final int FRAME = 3;
    private static final double GUARD = 777;

    /** The host's copy, which a test updates by the kernel's definition. */
    public final double[][] expected;

    /** The backend's copy. */
    public final Block block;

    private final Kernels kernels;
    private final Block framed;
    private final int rows;
    private final int cols;

    /** Uploads a matrix with this many columns. */
    public Grid(Kernels kernels, double[][] entries, int cols) {
        this.kernels = kernels;
        this.rows = entries.length;
        this.cols = cols;
        expected = Arrays.stream(entries).map(double[]::clone).toArray(double[][]::new);
        framed = kernels.allocate(rows + 2 * FRAME, cols + 2 * FRAME);
        kernels.write(framed, 0, 0, rows + 2 * FRAME, cols + 2 * FRAME, withFrame(), 0, cols + 2 * FRAME);
        block = framed.at(FRAME, FRAME);
    }

    /** Uploads a matrix of entries from U(-1,1). */
    public static Grid random(Kernels kernels, int rows, int cols, SplittableRandom random) {
        return new Grid(kernels, uniform(rows, cols, random), cols);
    }

    /** Returns a matrix of entries from U(-1,1). */
    public static double[][] uniform(int rows, int cols, SplittableRandom random) {
        return IntStream.range(0, rows)
                .mapToObj(i -> random.doubles(cols, -1, 1).toArray())
                .toArray(double[][]::new);
    }

    private double[] withFrame() {
        int stride = cols + 2 * FRAME;
        double[] all = new double[(rows + 2 * FRAME) * stride];
        Arrays.fill(all, GUARD);
        for (int i = 0; i < rows; i++) System.arraycopy(expected[i], 0, all, (i + FRAME) * stride + FRAME, cols);
        return all;
    }

    /** Downloads the backend's copy. */
    public double[][] actual() {
        double[][] entries = new double[rows][cols];
        for (int i = 0; i < rows; i++) kernels.read(block, i, 0, 1, cols, entries[i], 0, cols);
        return entries;
    }

    /** Asserts that both copies have the same bits, and that the frame is intact. */
    public void assertSameBits(String what) {
        double[] wanted = withFrame();
        double[] found = new double[wanted.length];
        kernels.read(framed, 0, 0, rows + 2 * FRAME, cols + 2 * FRAME, found, 0, cols + 2 * FRAME);
        assertArrayEquals(wanted, found, what + ", " + rows + " x " + cols);
    }
}
