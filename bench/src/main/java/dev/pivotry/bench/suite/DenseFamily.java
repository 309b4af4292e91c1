package dev.pivotry.bench.suite;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** The five families of dense linear programs. N is standard normal and U uniform; the size is also the seed. */
public enum DenseFamily {
    /** max sum x; Ax &lt;= 1, x &gt;= 0; A is n x n, U(1,2). */
    GAME(1024, 2048) {
        @Override
        Problem generate(int n, Random random) {
            return Problem.builder(matrix(n, n, () -> 1 + random.nextDouble()))
                    .maximize(vector(n, () -> 1))
                    .rowBounds(Double.NEGATIVE_INFINITY, 1)
                    .build();
        }
    },
    /** min cx; Ax = b, x &gt;= 0; A is m x 2m, N; b = A U(0,1); c = A'N + U(0,1). */
    STANDARD(600, 1200) {
        @Override
        Problem generate(int m, Random random) {
            DenseMatrix a = matrix(m, 2 * m, random::nextGaussian);
            double[] b = times(a, vector(2 * m, random::nextDouble));
            double[] costs = vector(2 * m, random::nextDouble);
            for (int row = 0; row < m; row++) {
                double weight = random.nextGaussian();
                for (int col = 0; col < 2 * m; col++) costs[col] += weight * a.get(row, col);
            }
            return Problem.builder(a).minimize(costs).rowBounds(b, b).build();
        }
    },
    /** min sum(p + q); A(p - q) = b; p, q &gt;= 0; A is m x 4m, N; b = Ax for an x with m/5 entries N. */
    PURSUIT(400, 800) {
        @Override
        Problem generate(int m, Random random) {
            int n = 4 * m;
            DenseMatrix a = matrix(m, n, random::nextGaussian);
            double[] x = new double[n];
            int[] order = Shuffle.permutation(n, random);
            for (int k = 0; k < m / 5; k++) x[order[k]] = random.nextGaussian();
            double[] b = times(a, x);
            DenseMatrix both = DenseMatrix.generate(m, 2 * n, (row, entries) -> {
                a.copyRow(row, entries, 0);
                for (int col = 0; col < n; col++) entries[n + col] = -entries[col];
            });
            return Problem.builder(both)
                    .minimize(vector(2 * n, () -> 1))
                    .rowBounds(b, b)
                    .build();
        }
    },
    /** min t; -t &lt;= Ax - y &lt;= t, x free; A is points x 50, N; y = A N + U(-1,1). */
    CHEBYSHEV(20_000, 200_000) {
        @Override
        Problem generate(int points, Random random) {
            int n = 50;
            DenseMatrix a = matrix(points, n, random::nextGaussian);
            double[] y = times(a, vector(n, random::nextGaussian));
            double[] lower = vector(2 * points, () -> Double.NEGATIVE_INFINITY);
            double[] upper = vector(2 * points, () -> Double.POSITIVE_INFINITY);
            for (int point = 0; point < points; point++) {
                upper[2 * point] = y[point] + 2 * random.nextDouble() - 1;
                lower[2 * point + 1] = upper[2 * point];
            }
            DenseMatrix both = DenseMatrix.generate(2 * points, n + 1, (row, entries) -> {
                a.copyRow(row / 2, entries, 0);
                entries[n] = row % 2 == 0 ? -1 : 1;
            });
            double[] costs = new double[n + 1];
            costs[n] = 1;
            return Problem.builder(both)
                    .minimize(costs)
                    .columnBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                    .rowBounds(lower, upper)
                    .build();
        }
    },
    /** min sum x; Ax &gt;= 1, 0 &lt;= x &lt;= 1; A is m x 2m, each entry 1 with probability 0.3. */
    COVER(800, 1600) {
        @Override
        Problem generate(int m, Random random) {
            return Problem.builder(matrix(m, 2 * m, () -> random.nextDouble() < 0.3 ? 1 : 0))
                    .minimize(vector(2 * m, () -> 1))
                    .columnBounds(0, 1)
                    .rowBounds(1, Double.POSITIVE_INFINITY)
                    .build();
        }
    };

    private final int small;
    private final int large;

    DenseFamily(int small, int large) {
        this.small = small;
        this.large = large;
    }

    abstract Problem generate(int size, Random random);

    /** Returns the family's model of this size; the same one every time. */
    public Problem generate(int size) {
        return generate(size, new Random(size));
    }

    /** Returns the two sizes of the published figures. */
    public List<Integer> sizes() {
        return List.of(small, large);
    }

    /** Returns the name used on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static double[] vector(int size, DoubleSupplier entry) {
        double[] vector = new double[size];
        Arrays.setAll(vector, k -> entry.getAsDouble());
        return vector;
    }

    private static DenseMatrix matrix(int rows, int columns, DoubleSupplier entry) {
        return DenseMatrix.generate(rows, columns, (row, entries) -> Arrays.setAll(entries, k -> entry.getAsDouble()));
    }

    private static double[] times(DenseMatrix a, double[] x) {
        double[] product = new double[a.rows()];
        for (int row = 0; row < product.length; row++) {
            for (int col = 0; col < x.length; col++) product[row] += a.get(row, col) * x[col];
        }
        return product;
    }
}
