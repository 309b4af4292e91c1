package dev.pivotry.bench.suite;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import java.util.Arrays;
import java.util.Random;

/**
 * Markowitz's portfolio: min x'Qx / 2 - r'x; sum x = 1; 0 &lt;= x &lt;= 20 / n. The dense covariance Q is FF' + D,
 * where F is n x 50, N / 7 with 1 added to its first column, and D is diagonal, U(0.5, 1.5); r is N / 50. The size is
 * the seed.
 */
final class Portfolio {
    static final String NAME = "portfolio";
    private static final int FACTORS = 50;

    private Portfolio() {}

    static Problem generate(int n) {
        Random random = new Random(n);
        double[][] loadings = new double[n][FACTORS];
        for (double[] asset : loadings) Arrays.setAll(asset, k -> random.nextGaussian() / 7 + (k == 0 ? 1 : 0));
        double[] specific = random.doubles(n, 0.5, 1.5).toArray();
        double[] costs = new double[n];
        Arrays.setAll(costs, asset -> -random.nextGaussian() / 50);
        DenseMatrix covariance = DenseMatrix.generate(n, n, (i, entries) -> {
            for (int j = 0; j < n; j++) {
                entries[j] = i == j ? specific[i] : 0;
                for (int k = 0; k < FACTORS; k++) entries[j] += loadings[i][k] * loadings[j][k];
            }
        });
        return Problem.builder(DenseMatrix.generate(1, n, (row, entries) -> Arrays.fill(entries, 1)))
                .minimize(costs)
                .hessian(covariance)
                .rowBounds(1, 1)
                .columnBounds(0, 20.0 / n)
                .build();
    }
}
