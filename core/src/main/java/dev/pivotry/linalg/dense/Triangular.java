package dev.pivotry.linalg.dense;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Triangle;

/** Triangular solves of any order. */
public final class Triangular {
    /** Cuts fall on multiples of this, which register tiles of 2 to 16 columns fill exactly. */
    static final int GRAIN = 16;

    /** Larger cuts fall on multiples of this, which tiles of 5 rows fill too. */
    private static final int COARSE_GRAIN = 80;

    /** Up to this order, a triangle and a useful range of columns fit a cache together. */
    private static final int CACHED = 320;

    private Triangular() {}

    /** Returns the size of the first part when an order above {@link #GRAIN} is cut in two. */
    static int half(int n) {
        int grain = n >= 2 * COARSE_GRAIN ? COARSE_GRAIN : GRAIN;
        return Math.max(1, (n + grain) / (2 * grain)) * grain;
    }

    /** Solves T X = B in place, for T of order n and B of n x cols. */
    public static void solve(Kernels kernels, int n, int cols, Triangle triangle, Block t, Block b) {
        if (n <= CACHED && cols > Kernels.LEAF) {
            kernels.byColumns(n, cols, (own, first, count) -> recurse(own, n, count, triangle, t, b.at(0, first)));
        } else {
            recurse(kernels, n, cols, triangle, t, b);
        }
    }

    private static void recurse(Kernels kernels, int n, int cols, Triangle triangle, Block t, Block b) {
        if (n <= Kernels.LEAF) {
            kernels.solve(n, cols, triangle, t, b);
            return;
        }
        int top = half(n);
        int bottom = n - top;
        Block corner = triangle.isUnit() ? t.at(top, 0) : t.at(0, top);
        Block lowerRows = b.at(top, 0);
        if (triangle.isForward()) {
            solve(kernels, top, cols, triangle, t, b);
            kernels.multiplyAdd(bottom, cols, top, -1, corner, triangle.layout(), b, Layout.PLAIN, lowerRows);
            solve(kernels, bottom, cols, triangle, t.at(top, top), lowerRows);
        } else {
            solve(kernels, bottom, cols, triangle, t.at(top, top), lowerRows);
            kernels.multiplyAdd(top, cols, bottom, -1, corner, triangle.layout(), lowerRows, Layout.PLAIN, b);
            solve(kernels, top, cols, triangle, t, b);
        }
    }
}
