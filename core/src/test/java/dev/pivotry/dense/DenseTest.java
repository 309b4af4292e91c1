package dev.pivotry.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Backend;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.SingularMatrixException;
import dev.pivotry.model.Status;
import dev.pivotry.testing.Matrices;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class DenseTest {
    private static final int[] ORDERS = {0, 1, 2, 7, 33, 97, 200};

    private final SplittableRandom random = new SplittableRandom(13);
    private final List<String> warnings = new ArrayList<>();
    private final Options options = Options.defaults()
            .withBackend(Backend.SCALAR)
            .withListener(new Listener() {
                @Override
                public void warning(String message) {
                    warnings.add(message);
                }
            });

    private static void assertFails(Class<? extends Exception> type, String part, Executable call) {
        String message = String.valueOf(assertThrows(type, call).getMessage());
        assertTrue(message.contains(part), message);
    }

    private void assertRank(int rank, int n, double[] a) {
        assertEquals(
                rank,
                assertThrows(SingularMatrixException.class, () -> Dense.invert(n, a, options))
                        .rank());
        assertEquals(
                rank,
                assertThrows(SingularMatrixException.class, () -> Dense.lu(n, a, options))
                        .rank());
        assertEquals(Double.POSITIVE_INFINITY, Dense.condition(n, a, options));
    }

    @Test
    void theSecondDifferenceMatrixHasItsKnownInverse() {
        for (int n : ORDERS) {
            double[] a = Matrices.of(n, n, (i, j) -> i == j ? 2 : Math.abs(i - j) == 1 ? -1 : 0);
            double[] known = Matrices.of(n, n, (i, j) -> (Math.min(i, j) + 1.0) * (n - Math.max(i, j)) / (n + 1));
            double[] identity = Matrices.of(n, n, (i, j) -> i == j ? 1 : 0);
            assertArrayEquals(known, Dense.invert(n, a, options), 1e-10);
            assertArrayEquals(known, Dense.lu(n, a, options).solve(n, identity), 1e-10);
            assertArrayEquals(known, Dense.cholesky(n, a, options).solve(n, identity), 1e-10);
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void aZeroLeadingBlockIsNoObstacle() {
        for (int n : ORDERS) {
            double[] a = Matrices.zeroLeadingBlock(n, random);
            double[] x = Matrices.random(n, 1, random);
            double[] b = Matrices.product(n, n, 1, a, x);
            assertArrayEquals(x, Dense.solve(n, a, b, options), 1e-9);
            assertArrayEquals(x, Matrices.product(n, n, 1, Dense.invert(n, a, options), b), 1e-9);
        }
    }

    @Test
    void productsMatchTheDefinition() {
        for (int[] size : new int[][] {{0, 3, 2}, {2, 0, 3}, {1, 1, 1}, {37, 61, 5}, {1200, 3, 9}}) {
            double[] a = Matrices.random(size[0], size[1], random);
            double[] b = Matrices.random(size[1], size[2], random);
            assertArrayEquals(
                    Matrices.product(size[0], size[1], size[2], a, b),
                    Dense.multiply(size[0], size[1], size[2], a, b, options),
                    1e-13);
        }
    }

    @Test
    void denseMatricesServeAsArraysDo() {
        DenseMatrix a = DenseMatrix.of(new double[] {4, 2}, new double[] {2, 2});
        DenseMatrix b = DenseMatrix.of(new double[] {8}, new double[] {6});
        assertEquals(-0.5, Dense.invert(a, options).get(0, 1));
        assertEquals(2, Dense.solve(a, b, options).get(1, 0));
        assertEquals(2, Dense.lu(a, options).solve(b).get(1, 0));
        assertEquals(2, Dense.cholesky(a, options).solve(b).get(1, 0));
        assertEquals(44, Dense.multiply(a, b, options).get(0, 0));
        assertEquals(9, Dense.condition(a, options), 1e-12);
    }

    @Test
    void theConditionEstimateIsACloseLowerBound() {
        for (int n = 1; n < 60; n += 3) {
            double[] a = Matrices.random(n, n, random);
            double exact = Matrices.norm(n, a) * Matrices.norm(n, Dense.invert(n, a, options));
            double estimate = Dense.condition(n, a, options);
            assertTrue(estimate <= exact * (1 + 1e-9) && estimate > exact / 3, estimate + " for " + exact);
        }
    }

    @Test
    void aSingularMatrixGivesItsRank() {
        assertRank(2, 3, new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9});
        assertRank(3, 4, new double[] {16, 2, 3, 13, 5, 11, 10, 8, 9, 7, 6, 12, 4, 14, 15, 1});
        assertRank(0, 3, new double[9]);
        assertRank(2, 3, new double[] {0, 1, 0, 0, 0, 1, 0, 0, 0});
        for (int n : new int[] {2, 5, 40, 210}) {
            double[] a = Matrices.random(n, n, random);
            assertRank(n - 1, n, Matrices.of(n, n, (i, j) -> a[(i == n / 2 ? 0 : i) * n + j]));
            assertRank(n - 1, n, Matrices.of(n, n, (i, j) -> a[i * n + (j == n / 2 ? 0 : j)]));
            assertRank(1, n, Matrices.of(n, n, (i, j) -> 1));
            for (int rank : new int[] {1, n / 2, n - 1}) assertRank(rank, n, Matrices.ofRank(n, rank, random));
        }
    }

    @Test
    void aNearlySingularMatrixGetsAWarningWithItsCondition() {
        Dense.invert(10, Matrices.hilbert(10), options);
        Dense.lu(10, Matrices.hilbert(10), options);
        Dense.cholesky(10, Matrices.hilbert(10), options);
        assertEquals(
                3, warnings.stream().filter(text -> text.contains("3.5e+13")).count(), warnings::toString);
        for (int n : new int[] {4, 30, 150}) {
            warnings.clear();
            Dense.invert(n, Matrices.graded(n, 1e14, random), options);
            Dense.lu(n, Matrices.graded(n, 1e14, random), options);
            assertEquals(2, warnings.size());
        }
    }

    @Test
    void nearlyEqualColumnsAreNotEqual() {
        int n = 300;
        double[] r = Matrices.random(n, n, random);
        double[] a = Matrices.of(n, n, (i, j) -> r[i * n + j / 2 * 2] + 1e-8 * r[i * n + j]);
        double[] inverse = Dense.invert(n, a, options);
        assertEquals(1, warnings.size());
        assertArrayEquals(Matrices.of(n, n, (i, j) -> i == j ? 1 : 0), Matrices.product(n, n, n, inverse, a), 1e-3);
    }

    @Test
    void anIllConditionedMatrixWithoutSmallPivotsGetsTheWarningToo() {
        Dense.lu(60, Matrices.of(60, 60, (i, j) -> i == j ? 1 : i < j ? -1 : 0), options);
        assertEquals(1, warnings.size());
    }

    @Test
    void badScalingAloneCostsNoAccuracy() {
        int n = 40;
        double[] a = Matrices.random(n, n, random);
        double[] scales =
                random.doubles(2 * n, -60, 60).map(e -> Math.pow(10, e)).toArray();
        double[] scaled = Matrices.of(n, n, (i, j) -> scales[i] * a[i * n + j] * scales[n + j]);
        double[] inverse = Dense.invert(n, scaled, options);
        assertArrayEquals(
                Dense.invert(n, a, options),
                Matrices.of(n, n, (i, j) -> scales[n + i] * inverse[i * n + j] * scales[j]),
                1e-9);
        Dense.lu(n, scaled, options);
        assertEquals(List.of(), warnings);
    }

    @Test
    void badInputIsNamed() {
        Class<IllegalArgumentException> bad = IllegalArgumentException.class;
        double[] good = {2, 1, 1, 2};
        double[] nan = {1, 2, Double.NaN, 4};
        double[] infinite = {1, Double.NEGATIVE_INFINITY, 3, 4};
        assertFails(bad, "entry (1, 0) is NaN", () -> Dense.invert(2, nan, options));
        assertFails(bad, "entry (0, 1) is -Infinity", () -> Dense.lu(2, infinite, options));
        assertFails(bad, "entry (1, 0) is NaN", () -> Dense.cholesky(2, nan, options));
        assertFails(bad, "side entry (1, 0)", () -> Dense.lu(2, good, options).solve(2, nan));
        assertFails(bad, "right factor entry (1, 0)", () -> Dense.multiply(2, 2, 2, good, nan, options));
        assertFails(bad, "has 4 entries, expected 3 x 3", () -> Dense.lu(3, good, options));
        assertFails(bad, "1 x 4, expected a square", () -> Dense.invert(DenseMatrix.of(good), options));
        assertFails(PivotryException.class, "overflows", () -> Dense.invert(1, new double[] {1e-310}, options));
    }

    @Test
    void choleskyRefusesWhatIsNotSymmetricPositiveDefinite() {
        Class<PivotryException> refused = PivotryException.class;
        assertFails(refused, "not symmetric", () -> Dense.cholesky(2, new double[] {2, 1, 0, 2}, options));
        assertFails(refused, "not positive definite", () -> Dense.cholesky(2, new double[] {1, 2, 2, 1}, options));
        assertFails(refused, "found rank 1", () -> Dense.cholesky(2, new double[] {1, 2, 2, 4}, options));
    }

    @Test
    void limitsEndTheWork() {
        double[] a = Matrices.random(300, 300, random);
        Options late = options.withTimeLimit(Duration.ZERO);
        int[] asked = {0};
        Options cancelled = options.withCancel(() -> ++asked[0] > 20);
        assertEquals(
                Status.TIME_LIMIT,
                assertThrows(LimitException.class, () -> Dense.lu(300, a, late)).status());
        assertEquals(
                Status.INTERRUPTED,
                assertThrows(LimitException.class, () -> Dense.invert(300, a, cancelled))
                        .status());
    }
}
