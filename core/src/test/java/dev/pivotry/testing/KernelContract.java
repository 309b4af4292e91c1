package dev.pivotry.testing;

import static dev.pivotry.kernel.Fma.fma;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Triangle;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds a backend to the definitions in {@link Kernels}, bit for bit, written here as the plainest loops. */
public abstract class KernelContract {
    /** Empty, ragged for every tile and vector width, and large enough for several bands, chunks and threads. */
    private static final int[][] SHAPES = {
        {0, 5, 3},
        {5, 0, 3},
        {4, 5, 0},
        {1, 1, 1},
        {2, 3, 1},
        {7, 17, 5},
        {6, 16, 32},
        {13, 33, 9},
        {49, 47, 31},
        {97, 131, 33},
        {3, 301, 300},
        {401, 5, 7},
        {415, 150, 270},
        {101, 2100, 32},
        {283, 530, 390}
    };

    private final SplittableRandom random = new SplittableRandom(7);

    /** Opens the backend under test. */
    protected abstract Kernels open(int threads);

    private interface Case {
        void run(Kernels kernels, int m, int n, int k);
    }

    private void onEveryShape(Case test) {
        for (int threads = 1; threads <= 2; threads++) {
            try (Kernels kernels = open(threads)) {
                for (int[] shape : SHAPES) test.run(kernels, shape[0], shape[1], shape[2]);
            }
        }
    }

    private Grid operand(Kernels kernels, int rows, int cols, Layout layout) {
        return layout == Layout.PLAIN
                ? Grid.random(kernels, rows, cols, random)
                : Grid.random(kernels, cols, rows, random);
    }

    private static double entry(Grid grid, Layout layout, int i, int j) {
        return layout == Layout.PLAIN ? grid.expected[i][j] : grid.expected[j][i];
    }

    private static void expectProduct(int k, double sign, Grid a, Layout la, Grid b, Layout lb, Grid c, boolean upper) {
        for (int i = 0; i < c.expected.length; i++) {
            double[] row = c.expected[i];
            for (int p = 0; p < k; p++) {
                double factor = entry(a, la, i, p);
                for (int j = upper ? i : 0; j < row.length; j++) {
                    row[j] = fma(factor, sign * entry(b, lb, p, j), row[j]);
                }
            }
        }
    }

    @Test
    void aProductIsOneChainPerEntry() {
        onEveryShape((kernels, m, n, k) -> {
            for (Layout la : Layout.values()) {
                for (Layout lb : Layout.values()) {
                    Grid a = operand(kernels, m, k, la);
                    Grid b = operand(kernels, k, n, lb);
                    Grid c = Grid.random(kernels, m, n, random);
                    double sign = la == lb ? -1 : 1;
                    kernels.multiplyAdd(m, n, k, sign, a.block, la, b.block, lb, c.block);
                    expectProduct(k, sign, a, la, b, lb, c, false);
                    c.assertSameBits("product " + la + " " + lb);
                }
            }
        });
    }

    @Test
    void aSymmetricUpdateLeavesTheLowerTriangleAlone() {
        onEveryShape((kernels, n, unused, k) -> {
            Grid a = Grid.random(kernels, k, n, random);
            Grid b = Grid.random(kernels, k, n, random);
            Grid c = Grid.random(kernels, n, n, random);
            kernels.symmetricUpdate(n, k, -1, a.block, b.block, c.block);
            expectProduct(k, -1, a, Layout.TRANSPOSED, b, Layout.PLAIN, c, true);
            c.assertSameBits("symmetric update");
        });
    }

    @Test
    void aPivotReturnsTheNormsOfItsResult() {
        onEveryShape((kernels, m, n, k) -> {
            for (Norms norms : Norms.values()) {
                Grid t = Grid.random(kernels, m, n, random);
                double[] u = random.doubles(m, -1, 1).map(x -> x > 0.5 ? 0 : x).toArray();
                double[] v = random.doubles(n, -1, 1).toArray();
                double[] squares = new double[norms == Norms.ROWS ? m : n];
                kernels.pivot(m, n, t.block, u, v, norms, squares);
                for (int i = 0; i < m; i++) {
                    for (int j = 0; u[i] != 0 && j < n; j++) t.expected[i][j] = fma(u[i], v[j], t.expected[i][j]);
                }
                t.assertSameBits("pivot");
                assertArrayEquals(norms(t.expected, n, norms), squares);
            }
        });
    }

    @Test
    void anUpdateReturnsTheNormsOfItsResult() {
        onEveryShape((kernels, m, n, k) -> {
            for (Norms norms : Norms.values()) {
                Grid t = Grid.random(kernels, m, n, random);
                Grid u = Grid.random(kernels, k, m, random);
                Grid v = Grid.random(kernels, k, n, random);
                double[] squares = new double[norms == Norms.ROWS ? m : n];
                kernels.update(m, n, k, t.block, u.block, v.block, norms, squares);
                expectProduct(k, 1, u, Layout.TRANSPOSED, v, Layout.PLAIN, t, false);
                t.assertSameBits("update");
                assertArrayEquals(norms(t.expected, n, norms), squares);
            }
        });
    }

    private static double[] norms(double[][] t, int n, Norms norms) {
        if (norms == Norms.ROWS) {
            return Arrays.stream(t)
                    .mapToDouble(row -> ScansContract.dot(row, row))
                    .toArray();
        }
        double[] sums = new double[n];
        for (int j = 0; norms == Norms.COLUMNS && j < n; j++) {
            for (int first = 0; first < t.length; first += Norms.GROUP) {
                double group = 0;
                for (int i = first; i < Math.min(t.length, first + Norms.GROUP); i++) {
                    group = fma(t[i][j], t[i][j], group);
                }
                sums[j] += group;
            }
        }
        return sums;
    }

    @Test
    void matrixVectorProductsFollowTheirLayouts() {
        onEveryShape((kernels, m, n, k) -> {
            Grid a = Grid.random(kernels, m, n, random);
            double[] x = random.doubles(n, -1, 1).toArray();
            double[] y = random.doubles(m, -1, 1).toArray();
            kernels.times(m, n, a.block, x, y);
            assertArrayEquals(
                    Arrays.stream(a.expected)
                            .mapToDouble(row -> ScansContract.dot(row, x))
                            .toArray(),
                    y);
            kernels.transposeTimes(m, n, a.block, y, x);
            double[] wanted = new double[n];
            for (int i = 0; i < m; i++) {
                for (int j = 0; j < n; j++) wanted[j] = fma(y[i], a.expected[i][j], wanted[j]);
            }
            assertArrayEquals(wanted, x);
        });
    }

    @Test
    void aTriangularSolveSubstitutesRowByRow() {
        onEveryShape((kernels, m, cols, k) -> {
            int n = Math.min(k, Kernels.LEAF);
            for (Triangle triangle : Triangle.values()) {
                Grid t = Grid.random(kernels, n, n, random);
                Grid b = Grid.random(kernels, n, cols, random);
                kernels.solve(n, cols, triangle, t.block, b.block);
                for (int step = 0; step < n; step++) {
                    int i = triangle.isForward() ? step : n - 1 - step;
                    int first = triangle.isForward() ? 0 : i + 1;
                    for (int j = 0; j < cols; j++) {
                        double sum = b.expected[i][j];
                        for (int p = first; p < first + step; p++) {
                            sum = fma(-entry(t, triangle.layout(), i, p), b.expected[p][j], sum);
                        }
                        b.expected[i][j] = triangle.isUnit() ? sum : sum / t.expected[i][i];
                    }
                }
                b.assertSameBits("solve " + triangle);
            }
        });
    }

    @Test
    void aPanelPivotsOnTheFirstLargestEntry() {
        onEveryShape((kernels, m, unused, k) -> {
            int n = Math.min(Math.min(m, k), Kernels.LEAF);
            double[][] entries = Grid.uniform(m, n, random);
            for (double[] row : entries) {
                if (n > 0) row[0] = Math.rint(2 * row[0]); // ties
                if (n > 2) row[2] = 0; // no pivot
            }
            Grid a = new Grid(kernels, entries, n);
            int[] pivots = new int[n + 1];
            kernels.factorPanel(m, n, a.block, pivots, 1);
            assertArrayEquals(eliminate(a.expected, n), Arrays.copyOfRange(pivots, 1, n + 1));
            a.assertSameBits("panel");
        });
    }

    /** Does textbook LU with partial pivoting in place, and returns the pivot rows. */
    public static int[] eliminate(double[][] a, int n) {
        int[] pivots = new int[n];
        for (int j = 0; j < n; j++) {
            pivots[j] = j;
            for (int i = j; i < a.length; i++) {
                if (Math.abs(a[i][j]) > Math.abs(a[pivots[j]][j])) pivots[j] = i;
            }
            Collections.swap(Arrays.asList(a), j, pivots[j]);
            for (int i = j + 1; i < a.length; i++) {
                if (a[j][j] != 0) a[i][j] /= a[j][j];
                for (int col = j + 1; col < n; col++) a[i][col] = fma(-a[j][col], a[i][j], a[i][col]);
            }
        }
        return pivots;
    }

    @Test
    void aSymmetricBlockIsFactoredOrItsBadRowNamed() {
        onEveryShape((kernels, m, unused, k) -> {
            int n = Math.min(k, Kernels.LEAF);
            double[][] entries = Grid.uniform(n, n, random);
            for (int i = 0; i < n; i++) entries[i][i] += n + 1;
            Grid a = new Grid(kernels, entries, n);
            assertEquals(-1, kernels.factorSymmetric(n, a.block));
            double[][] u = a.expected;
            for (int i = 0; i < n; i++) {
                for (int j = i; j < n; j++) {
                    for (int p = 0; p < i; p++) u[i][j] = fma(-u[p][i], u[p][j], u[i][j]);
                    u[i][j] = j == i ? Math.sqrt(u[i][i]) : u[i][j] / u[i][i];
                }
            }
            a.assertSameBits("Cholesky");
            if (n == 0) return;
            entries[n / 2][n / 2] = -1;
            assertEquals(n / 2, kernels.factorSymmetric(n, new Grid(kernels, entries, n).block));
        });
    }

    @Test
    void rowsAreSwappedInTurnAndBlocksCopiedClearedAndTurned() {
        onEveryShape((kernels, m, n, k) -> {
            Grid a = Grid.random(kernels, m, n, random);
            int[] pivots = IntStream.range(0, m).map(i -> random.nextInt(i, m)).toArray();
            kernels.swapRows(n, a.block, pivots, m / 4, m);
            for (int i = m / 4; i < m; i++) Collections.swap(Arrays.asList(a.expected), i, pivots[i]);
            a.assertSameBits("swap");
            Grid b = Grid.random(kernels, m, n, random);
            kernels.copy(m, n, a.block, b.block);
            kernels.clear(b.block, m / 2, n / 2, m - m / 2, Math.min(n - n / 2, k));
            for (int i = 0; i < m; i++) {
                b.expected[i] = a.expected[i].clone();
                if (i >= m / 2) Arrays.fill(b.expected[i], n / 2, Math.min(n, n / 2 + k), 0);
            }
            b.assertSameBits("copy and clear");
            Grid turned = Grid.random(kernels, n, m, random);
            kernels.transpose(m, n, a.block, turned.block);
            for (int i = 0; i < m; i++) {
                for (int j = 0; j < n; j++) turned.expected[j][i] = a.expected[i][j];
            }
            turned.assertSameBits("transpose");
        });
    }
}
