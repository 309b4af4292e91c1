package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Fma;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Triangle;

/** The unblocked ends of the recursive factorisations, each a few calls of {@link Scans#combine}. */
final class Leaves {
    /** The columns of B that one part of a triangular solve keeps in the first cache level. */
    private static final int SOLVE_COLS = 96;

    private final Crew crew;
    private double[] columns = new double[0];

    Leaves(Crew crew) {
        this.crew = crew;
    }

    void solve(int n, int cols, Triangle triangle, HostBlock t, HostBlock b) {
        for (int first = 0; first < cols; first += SOLVE_COLS) {
            solvePart(crew.caller(), n, Math.min(SOLVE_COLS, cols - first), triangle, t, b.at(0, first));
        }
    }

    private static void solvePart(Worker worker, int n, int cols, Triangle triangle, HostBlock t, HostBlock b) {
        boolean plain = triangle.layout() == Layout.PLAIN;
        int across = plain ? 1 : t.stride();
        for (int solved = 0; solved < n; solved++) {
            int i = triangle.isForward() ? solved : n - 1 - solved;
            int first = triangle.isForward() ? 0 : i + 1;
            int at = plain ? t.index(i, first) : t.index(first, i);
            for (int p = 0; p < solved; p++) worker.factors[p] = -t.data()[at + p * across];
            int row = b.index(i, 0);
            worker.loops.combine(cols, solved, worker.factors, b.data(), b.index(first, 0), b.stride(), b.data(), row);
            if (!triangle.isUnit()) worker.loops.divide(cols, b.data(), row, t.data()[t.index(i, i)], b.data(), row);
        }
    }

    /** Works left-looking on a transposed copy, in which each column is one vector. */
    void factorPanel(int m, int n, HostBlock a, int[] pivots, int at) {
        int stride = HostBlock.strideFor(m);
        if (columns.length < n * stride) columns = new double[n * stride];
        double[] c = columns;
        Loops loops = crew.caller().loops;
        double[] factors = crew.caller().factors;
        Tiling.transpose(m, n, a.data(), a.offset(), a.stride(), c, 0, stride);
        for (int j = 0; j < n; j++) {
            int col = j * stride;
            for (int p = 0; p < j; p++) {
                factors[p] = -c[col + p];
                for (int i = p + 1; i < j; i++) c[col + i] = Fma.fma(factors[p], c[p * stride + i], c[col + i]);
            }
            loops.combine(m - j, j, factors, c, j, stride, c, col + j);
            int pivotRow = j + loops.largest(m - j, c, col + j);
            pivots[at + j] = pivotRow;
            for (int other = 0; other < n * stride; other += stride) {
                double kept = c[other + j];
                c[other + j] = c[other + pivotRow];
                c[other + pivotRow] = kept;
            }
            if (c[col + j] != 0) loops.divide(m - j - 1, c, col + j + 1, c[col + j], c, col + j + 1);
        }
        for (int i = 0; i < m; i += 64) {
            Tiling.transpose(n, Math.min(64, m - i), c, i, stride, a.data(), a.index(i, 0), a.stride());
        }
    }

    int factorSymmetric(int n, HostBlock a) {
        Worker worker = crew.caller();
        double[] data = a.data();
        for (int i = 0; i < n; i++) {
            int diagonal = a.index(i, i);
            for (int p = 0; p < i; p++) worker.factors[p] = -data[a.index(p, i)];
            worker.loops.combine(n - i, i, worker.factors, data, a.index(0, i), a.stride(), data, diagonal);
            if (!(data[diagonal] > 0)) return i;
            data[diagonal] = Math.sqrt(data[diagonal]);
            worker.loops.divide(n - i - 1, data, diagonal + 1, data[diagonal], data, diagonal + 1);
        }
        return -1;
    }
}
