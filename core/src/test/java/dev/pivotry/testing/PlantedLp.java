package dev.pivotry.testing;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A linear program of any size, built around a known answer: a point and duals that meet the optimality conditions.
 * Every kind of bound occurs, and a share of the zero multipliers sits on a bound, which makes it degenerate.
 *
 * @param optimum the least value of the objective
 */
public record PlantedLp(Problem problem, double optimum) {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** Builds a problem with this share of nonzeros. */
    public static PlantedLp of(int m, int n, double density, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DenseMatrix a = DenseMatrix.generate(
                m,
                n,
                (i, entries) -> Arrays.setAll(
                        entries, j -> random.nextDouble() < density ? random.nextInt(-64, 65) / 32.0 : 0));
        double[] x = random.ints(n, -8, 9).mapToDouble(v -> v / 4.0).toArray();
        double[] activities = new double[m];
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) activities[i] += a.get(i, j) * x[j];
        }
        double binding = Math.min(m, n) / 2.0;
        double[][] rows = margin(activities, binding / m, random);
        double[][] cols = margin(x, 1 - binding / n, random);
        double[] costs = cols[2];
        double optimum = 0;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < m; i++) costs[j] += a.get(i, j) * rows[2][i];
            optimum += costs[j] * x[j];
        }
        return new PlantedLp(
                Problem.builder(a)
                        .minimize(costs)
                        .columnBounds(cols[0], cols[1])
                        .rowBounds(rows[0], rows[1])
                        .build(),
                optimum);
    }

    /** Returns lower bounds, upper bounds and multipliers that are complementary at the values. */
    private static double[][] margin(double[] values, double bindingShare, SplittableRandom random) {
        double[][] margin = new double[3][values.length];
        for (int k = 0; k < values.length; k++) {
            boolean binds = random.nextDouble() < bindingShare;
            double near = binds || random.nextInt(20) == 0 ? 0 : random.nextInt(20) == 0 ? INF : random.nextInt(1, 9);
            double far = random.nextInt(4) > 0 ? INF : random.nextInt(binds ? 0 : 1, 4);
            int side = random.nextBoolean() ? 1 : -1;
            margin[0][k] = values[k] - (side > 0 ? near : far);
            margin[1][k] = values[k] + (side > 0 ? far : near);
            margin[2][k] = binds ? side * random.nextInt(0, 17) / 8.0 : 0;
        }
        return margin;
    }
}
