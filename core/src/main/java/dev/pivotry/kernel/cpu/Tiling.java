package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Layout;
import java.util.Arrays;

/**
 * The loops of a matrix product around the micro-kernel. A chunk of B is packed tile by tile and stays in the second
 * cache level; a strip of A, one tile high, stays in the first while it meets the whole chunk. The rows of A are read
 * where they lie, unless A is transposed or the strip is ragged.
 */
final class Tiling {
    /** The entries of B in one chunk: half of a small second-level cache. */
    private static final int CHUNK_ENTRIES = 32 * 1024;

    /** For {@link #multiply}: update every entry. */
    static final int NO_DIAGONAL = Integer.MAX_VALUE / 2;

    private Tiling() {}

    /** Returns the columns of a chunk of this depth, a multiple of the tile's. */
    static int chunkCols(Loops loops, int depth) {
        return Math.max(1, CHUNK_ENTRIES / Math.max(1, depth) / loops.tileCols()) * loops.tileCols();
    }

    static int roundUp(int size, int unit) {
        return parts(size, unit) * unit;
    }

    static int parts(int size, int unit) {
        return (size + unit - 1) / unit;
    }

    /**
     * Packs sign times the k x n block of B at (row, col), as its layout reads it, with zeros to fill the last tile.
     */
    static void packB(
            Loops loops, int k, int n, double sign, HostBlock b, Layout layout, int row, int col, double[] to, int at) {
        int width = loops.tileCols();
        int whole = n / width;
        double[] data = b.data();
        if (whole * width < n) Arrays.fill(to, at + whole * width * k, at + (whole + 1) * width * k, 0);
        if (layout == Layout.TRANSPOSED) {
            for (int j = 0; j < n; j++) {
                int from = b.index(col + j, row);
                int into = at + j / width * width * k + j % width;
                for (int p = 0; p < k; p++) to[into + p * width] = sign * data[from + p];
            }
            return;
        }
        for (int p = 0; p < k; p++) {
            int from = b.index(row + p, col);
            loops.packRow(whole, sign, data, from, to, at + p * width, width * k);
            int into = at + whole * width * (k - 1) + p * width;
            for (int j = whole * width; j < n; j++) to[into + j] = sign * data[from + j];
        }
    }

    /** Copies the m x k block of A at (row, col), as its layout reads it, into rows of the given stride. */
    static void packA(int m, int k, HostBlock a, Layout layout, int row, int col, double[] to, int stride) {
        if (layout == Layout.PLAIN) {
            for (int i = 0; i < m; i++) System.arraycopy(a.data(), a.index(row + i, col), to, i * stride, k);
        } else {
            transpose(k, m, a.data(), a.index(col, row), a.stride(), to, 0, stride);
        }
    }

    /** Writes the transpose of a block of rows x cols, four rows at a time so that stores share cache lines. */
    static void transpose(int rows, int cols, double[] from, int at, int stride, double[] to, int toAt, int toStride) {
        int i = 0;
        for (; i + 4 <= rows; i += 4) {
            int r0 = at + i * stride;
            int r1 = r0 + stride;
            int r2 = r1 + stride;
            int r3 = r2 + stride;
            for (int j = 0, into = toAt + i; j < cols; j++, into += toStride) {
                to[into] = from[r0 + j];
                to[into + 1] = from[r1 + j];
                to[into + 2] = from[r2 + j];
                to[into + 3] = from[r3 + j];
            }
        }
        for (; i < rows; i++) {
            for (int j = 0; j < cols; j++) to[toAt + j * toStride + i] = from[at + i * stride + j];
        }
    }

    /**
     * Adds A B to the m x n block of C at index {@code cAt}. A must have readable rows up to a whole tile.
     *
     * @param diagonal entry (i, j) is updated only if i - j is at most this
     */
    static void multiply(
            Worker worker,
            int m,
            int n,
            int k,
            double[] a,
            int aAt,
            int aStride,
            double[] b,
            int bAt,
            HostBlock c,
            int cAt,
            int diagonal) {
        Loops loops = worker.loops;
        int height = loops.tileRows();
        int width = loops.tileCols();
        for (int i = 0; i < m; i += height) {
            int strip = aAt + i * aStride;
            int rows = Math.min(height, m - i);
            for (int j = Math.max(0, i - diagonal) / width * width; j < n; j += width) {
                int at = cAt + i * c.stride() + j;
                if (rows == height && j + width <= n && i + height - 1 - j <= diagonal) {
                    loops.tile(k, a, strip, aStride, b, bAt + j * k, c.data(), at, c.stride());
                } else {
                    edge(
                            worker,
                            rows,
                            Math.min(width, n - j),
                            k,
                            a,
                            strip,
                            aStride,
                            b,
                            bAt + j * k,
                            c,
                            at,
                            diagonal - i + j);
                }
            }
        }
    }

    /** Does a tile that is ragged or cut by the diagonal in a scratch tile. */
    private static void edge(
            Worker worker,
            int rows,
            int cols,
            int k,
            double[] a,
            int aAt,
            int aStride,
            double[] b,
            int bAt,
            HostBlock c,
            int cAt,
            int diagonal) {
        int width = worker.loops.tileCols();
        double[] scratch = worker.edgeTile;
        for (int i = 0; i < rows; i++) System.arraycopy(c.data(), cAt + i * c.stride(), scratch, i * width, cols);
        worker.loops.tile(k, a, aAt, aStride, b, bAt, scratch, 0, width);
        for (int i = 0; i < rows; i++) {
            int first = Math.min(cols, Math.max(0, i - diagonal));
            System.arraycopy(scratch, i * width + first, c.data(), cAt + i * c.stride() + first, cols - first);
        }
    }
}
