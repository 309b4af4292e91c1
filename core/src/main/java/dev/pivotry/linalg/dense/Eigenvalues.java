package dev.pivotry.linalg.dense;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import java.util.Arrays;

/** The eigenvalues of a symmetric matrix: Householder's reduction to three diagonals, and then Sturm's bisection. */
public final class Eigenvalues {
    private Eigenvalues() {}

    /** Returns them in rising order, for finite entries that are given row by row. */
    public static double[] of(Kernels kernels, int n, double[] entries, Runnable checkpoint) {
        double size = Arrays.stream(entries).map(Math::abs).max().orElse(0);
        if (size == 0) return new double[n];
        double unit = Math.scalb(1.0, Math.getExponent(size));
        double[] diagonal = new double[n];
        double[] squares = new double[n];
        Block a = kernels.allocate(n, n);
        Block pair = kernels.allocate(3, n);
        try {
            kernels.write(
                    a,
                    0,
                    0,
                    n,
                    n,
                    Arrays.stream(entries).map(entry -> entry / unit).toArray(),
                    0,
                    n);
            for (int k = 0; k < n; k++) {
                checkpoint.run();
                kernels.read(a, k, k, 1, 1, diagonal, k, 1);
                if (k + 1 < n) squares[k + 1] = reflect(kernels, a.at(k, k), n - k - 1, pair);
            }
        } finally {
            kernels.release(a);
            kernels.release(pair);
        }
        double[] values = new double[n];
        for (int k = 0; k < n; k++) {
            checkpoint.run();
            values[k] = unit * bisect(diagonal, squares, k);
        }
        return values;
    }

    /** Turns the rest A into A - v w' - w v', and returns the square of the entry that is left beside the diagonal. */
    private static double reflect(Kernels kernels, Block corner, int m, Block pair) {
        double[] v = new double[m];
        kernels.read(corner, 0, 1, 1, m, v, 0, m);
        double square = kernels.scans().dot(m, v, 0, v, 0);
        if (m == 1 || square < Double.MIN_NORMAL) return square;
        v[0] += Math.copySign(Math.sqrt(square), v[0]);
        double length = Math.sqrt(kernels.scans().dot(m, v, 0, v, 0) / 2);
        Arrays.setAll(v, k -> v[k] / length);
        double[] w = new double[m];
        kernels.times(m, m, corner.at(1, 1), v, w);
        double half = kernels.scans().dot(m, v, 0, w, 0) / 2;
        Arrays.setAll(w, k -> w[k] - half * v[k]);
        for (int row = 0; row < 3; row++) kernels.write(pair, row, 0, 1, m, row == 1 ? w : v, 0, m);
        kernels.multiplyAdd(m, m, 2, -1, pair, Layout.TRANSPOSED, pair.at(1, 0), Layout.PLAIN, corner.at(1, 1));
        return square;
    }

    /** No entry was above 2, so no eigenvalue is above twice the order. */
    private static double bisect(double[] diagonal, double[] squares, int rank) {
        double high = 4.0 * Integer.highestOneBit(diagonal.length);
        double low = -high;
        while (high - low > 0x1p-60) {
            double middle = (low + high) / 2;
            if (middle == low || middle == high) break;
            if (countUpTo(diagonal, squares, middle) > rank) high = middle;
            else low = middle;
        }
        return high;
    }

    private static int countUpTo(double[] diagonal, double[] squares, double level) {
        int count = 0;
        double pivot = 1;
        for (int k = 0; k < diagonal.length; k++) {
            pivot = diagonal[k] - level - squares[k] / pivot;
            if (Math.abs(pivot) < 0x1p-500) pivot = -0x1p-500;
            if (pivot < 0) count++;
        }
        return count;
    }
}
