package dev.pivotry.testing;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Linear programs Ax = b, x at least 0, that are built around an optimum which is no simple vertex. */
public final class DegenerateLps {
    private DegenerateLps() {}

    /**
     * Builds a problem whose last tenth of the rows are sums of two others.
     *
     * @param support the columns that are positive at the optimum; with fewer than rows its duals are not unique, and
     *     with more its values are not
     */
    public static PlantedLp of(int m, int n, double density, int support, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] a = new double[m][n];
        int independent = m - m / 10;
        for (int row = 0; row < m; row++) {
            double[] first = a[random.nextInt(independent)];
            double[] second = a[random.nextInt(independent)];
            if (row >= independent) Arrays.setAll(a[row], col -> first[col] + second[col]);
            else Arrays.setAll(a[row], col -> random.nextDouble() < density ? random.nextInt(-4, 5) : 0);
        }
        double[] b = new double[m];
        double[] costs = new double[n];
        int[] x = random.ints(support, 1, 10).toArray();
        Arrays.setAll(costs, col -> col < support ? 0 : random.nextInt(1, 10));
        double optimum = 0;
        for (int row = 0; row < m; row++) {
            int dual = random.nextInt(-3, 4);
            for (int col = 0; col < support; col++) b[row] += a[row][col] * x[col];
            for (int col = 0; col < n; col++) costs[col] += dual * a[row][col];
            optimum += dual * b[row];
        }
        return new PlantedLp(
                Problem.builder(DenseMatrix.of(a))
                        .minimize(costs)
                        .rowBounds(b, b)
                        .build(),
                optimum);
    }
}
