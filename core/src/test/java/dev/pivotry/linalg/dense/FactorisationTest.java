package dev.pivotry.linalg.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.cpu.ProcessorKernels;
import dev.pivotry.testing.Grid;
import dev.pivotry.testing.KernelContract;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FactorisationTest {
    private final Kernels kernels = ProcessorKernels.scalar(Session.of(1));
    private final SplittableRandom random = new SplittableRandom(5);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 15, 17, 33, 97, 150})
    void recursiveLuHasTheBitsOfTextbookElimination(int n) {
        Grid a = Grid.random(kernels, n + 9, n, random);
        Lu lu = new Lu(kernels, n + 9, n, a.block);
        assertArrayEquals(
                KernelContract.eliminate(a.expected, n),
                IntStream.range(0, n).map(lu::pivot).toArray());
        a.assertSameBits("LU");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 33, 130})
    void luSolvesWithTheMatrixAndItsTranspose(int n) {
        Grid a = Grid.random(kernels, n, n, random);
        Lu lu = new Lu(kernels, n, n, a.block);
        double[] x = random.doubles(n).toArray();
        for (Layout layout : Layout.values()) {
            double[] b = new double[n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    b[i] += (layout == Layout.PLAIN ? a.expected[i][j] : a.expected[j][i]) * x[j];
                }
            }
            lu.solve(layout, b);
            assertArrayEquals(x, b, 1e-10);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 31, 33, 130})
    void choleskyRecoversAKnownFactor(int n) {
        double[][] u = Grid.uniform(n, n, random);
        double[][] product = new double[n][n];
        for (int p = 0; p < n; p++) {
            Arrays.fill(u[p], 0, p, 0);
            u[p][p] = 5;
            for (int i = p; i < n; i++) {
                for (int j = i; j < n; j++) product[i][j] += u[p][i] * u[p][j];
            }
        }
        Grid a = new Grid(kernels, product, n);
        assertEquals(-1, Cholesky.factor(kernels, n, a.block));
        double[][] found = a.actual();
        for (int i = 0; i < n; i++) assertArrayEquals(u[i], found[i], 1e-12);
        product[n - 1][n - 1] -= 26;
        assertEquals(n - 1, Cholesky.factor(kernels, n, new Grid(kernels, product, n).block));
    }

    /** Column 3 repeats column 1, column 4 is zero, and the leading block is zero. */
    @ParameterizedTest
    @CsvSource({"12, 20, 12, 12, 4", "70, 90, 60, 50, 16", "70, 50, 40, 50, 7", "9, 9, 9, 9, 1", "40, 40, 40, 40, 40"})
    void theBasisFormHasTheSolutionsOfTheEquations(int m, int n, int eligible, int candidates, int width) {
        double[][] entries = Grid.uniform(m, n, random);
        for (int i = 0; i < m; i++) {
            if (i < 3) Arrays.fill(entries[i], 0, 3, 0);
            entries[i][3] = entries[i][1];
            entries[i][4] = 0;
        }
        Grid g = new Grid(kernels, entries, n);
        double[] negligible = new double[candidates];
        Arrays.fill(negligible, 1e-12);
        BlockElimination form = new BlockElimination(
                        kernels, new Strips.Resident(kernels, g.block, m, n), eligible, negligible)
                .run(width);
        assertEquals(Math.min(eligible, candidates - 2), form.rank());

        double[] x = random.doubles(n).toArray();
        double[] basic = new double[m];
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) basic[i] -= entries[form.row(i)][j] * x[j];
        }
        for (int i = 0; i < form.rank(); i++) {
            assertTrue(form.row(i) < eligible);
            double y = basic[i];
            basic[i] = x[form.pivotColumn(i)];
            x[form.pivotColumn(i)] = y;
        }
        double[][] result = g.actual();
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) basic[i] += result[i][j] * x[j];
        }
        assertArrayEquals(new double[m], basic, 1e-10);
    }
}
