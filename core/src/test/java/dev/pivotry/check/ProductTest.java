package dev.pivotry.check;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Holds the check's short cuts to its definition, written out entry by entry. Whole numbers keep both exact. */
class ProductTest {
    private static double[] numbers(int count, double share, SplittableRandom random) {
        return random.doubles(count)
                .map(u -> u < share ? random.nextInt(-99, 100) : 0)
                .toArray();
    }

    @Test
    void everyStorageAndSupportGivesThePlainSumsAndResiduals() {
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int m = random.nextInt(1, 400);
            int n = random.nextInt(1, 9);
            double share = seed % 2 == 0 ? 1 : 0.5;
            DenseMatrix dense = DenseMatrix.generate(
                    m, n, (row, entries) -> System.arraycopy(numbers(n, share, random), 0, entries, 0, n));
            double[] x = numbers(n, 0.7, random);
            double[] y = numbers(m, seed % 3 == 0 ? 1 : 0.005, random);
            double bound = random.nextInt(20_000);
            double[] sums = new double[n];
            double[] largest = new double[n];
            double worst = 0;
            for (int i = 0; i < m; i++) {
                double activity = 0;
                double scale = 1;
                for (int j = 0; j < n; j++) {
                    activity += dense.get(i, j) * x[j];
                    scale = Math.max(scale, Math.abs(dense.get(i, j) * x[j]));
                    sums[j] += dense.get(i, j) * y[i];
                    largest[j] = Math.max(largest[j], Math.abs(dense.get(i, j) * y[i]));
                }
                worst = Math.max(worst, (Math.abs(activity) - bound) / scale);
            }
            for (Matrix matrix : List.of(dense, dense.toSparse())) {
                assertArrayEquals(sums, Product.ofTranspose(matrix, y).sums());
                assertArrayEquals(largest, Product.ofTranspose(matrix, y).largest());
                Problem problem = Problem.builder(matrix)
                        .columnBounds(-100, 100)
                        .rowBounds(-bound, bound)
                        .build();
                assertEquals(worst, new PointCheck(problem, x).feasibility().primal(), "seed " + seed);
            }
        }
    }

    @Test
    void aValueThatIsNotFiniteFailsEvenWithoutBounds() {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {2, 0}).toSparse())
                .columnBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .build();
        for (double[] x : new double[][] {{0, Double.NaN}, {0, Double.POSITIVE_INFINITY}, {Double.MAX_VALUE, 0}}) {
            assertFalse(new PointCheck(problem, x).feasibility().passed());
        }
    }
}
