package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Layout;

/**
 * The loops of a matrix product around the micro-kernel. A chunk of B is packed tile by tile and stays in the second
 * or third cache level; a strip of A, one tile high, stays in the first while it meets the whole chunk.
 */
final class Tiling {
    /** A shallower chunk is no wider than one of this depth, which limits the number of its panels. */
    static final int LEAST_DEPTH = 64;

    /** For {@link #multiply}: update every entry. */
    static final int NO_DIAGONAL = Integer.MAX_VALUE / 2;

    private Tiling() {}

    /** Returns the columns of a chunk of this depth, a multiple of the tile's. */
    static int chunkCols(Loops loops, int depth) {
        return Math.max(1, loops.chunkEntries() / Math.max(LEAST_DEPTH, depth) / loops.tileCols()) * loops.tileCols();
    }

    static int roundUp(int size, int unit) {
        return parts(size, unit) * unit;
    }

    static int parts(int size, int unit) {
        return (size + unit - 1) / unit;
    }

    static double[] newStrip(Loops loops) {
        return new double
                [loops.interleavesStrips() ? loops.tileCols() * Loops.MOST_DEPTH : loops.tileRows() * Loops.ROW_PITCH];
    }

    /** Copies the m x k block of A at (row, col), as its layout reads it, into a strip. */
    static void packStrip(Loops loops, int m, int k, HostBlock a, Layout layout, int row, int col, double[] strip) {
        boolean plain = layout == Layout.PLAIN;
        int at = plain ? a.index(row, col) : a.index(col, row);
        int lines = plain ? m : k;
        int length = plain ? k : m;
        int pitch = loops.interleavesStrips() ? loops.tileCols() : Loops.ROW_PITCH;
        if (plain == loops.interleavesStrips()) {
            transpose(lines, length, a.data(), at, a.stride(), strip, 0, pitch);
        } else {
            for (int i = 0; i < lines; i++) System.arraycopy(a.data(), at + i * a.stride(), strip, i * pitch, length);
        }
    }

    /** Writes the transpose of a block of rows x cols, four rows at a time so that stores share cache lines. */
    static void transpose(int rows, int cols, double[] from, int at, int stride, double[] to, int toAt, int toStride) {
        if (rows == 5) {
            transposeFive(cols, from, at, stride, to, toAt, toStride);
            return;
        }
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

    /** A strip for AVX2, in one pass, so that the waits for all its rows overlap. */
    private static void transposeFive(
            int cols, double[] from, int r0, int stride, double[] to, int toAt, int toStride) {
        int r1 = r0 + stride;
        int r2 = r1 + stride;
        int r3 = r2 + stride;
        int r4 = r3 + stride;
        for (int j = 0, into = toAt; j < cols; j++, into += toStride) {
            to[into] = from[r0 + j];
            to[into + 1] = from[r1 + j];
            to[into + 2] = from[r2 + j];
            to[into + 3] = from[r3 + j];
            to[into + 4] = from[r4 + j];
        }
    }

    /**
     * Adds a strip, times the panels, to a range of columns in m rows of C, whose column 0 is at {@code cAt}.
     *
     * @param from a multiple of the tile's width
     * @param diagonal entry (i, j) is updated only if i - j is at most this
     */
    static void multiply(
            Worker worker,
            int m,
            int from,
            int to,
            int k,
            double[] strip,
            Panels b,
            HostBlock c,
            int cAt,
            int diagonal) {
        Loops loops = worker.loops;
        int height = loops.tileRows();
        int width = loops.tileCols();

        int panel = Math.max(from, -diagonal) / width;
        for (int j = panel * width; j < to; j += width, panel++) {
            if (m == height && j + width <= to && height - 1 - j <= diagonal) {
                loops.tile(k, strip, b.get(panel), c.data(), cAt + j, c.stride());
            } else {
                edge(worker, m, Math.min(width, to - j), k, strip, b.get(panel), c, cAt + j, diagonal + j);
            }
        }
    }

    /** Does a tile that is ragged or cut by the diagonal in a scratch tile. What lies beyond its edge is not kept. */
    private static void edge(
            Worker worker, int rows, int cols, int k, double[] strip, double[] b, HostBlock c, int cAt, int diagonal) {
        int width = worker.loops.tileCols();
        double[] scratch = worker.edgeTile;
        for (int i = 0; i < rows; i++) System.arraycopy(c.data(), cAt + i * c.stride(), scratch, i * width, cols);
        worker.loops.tile(k, strip, b, scratch, 0, width);
        for (int i = 0; i < rows; i++) {
            int first = Math.min(cols, Math.max(0, i - diagonal));
            System.arraycopy(scratch, i * width + first, c.data(), cAt + i * c.stride() + first, cols - first);
        }
    }
}
