package dev.pivotry.bench.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.pivotry.dense.Dense;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.linalg.inverse.Inversion;
import dev.pivotry.linalg.paging.ArraySheet;
import dev.pivotry.linalg.paging.Mover;
import dev.pivotry.linalg.paging.Workspace;
import dev.pivotry.model.Options;
import dev.pivotry.testing.Matrices;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.bytedeco.openblas.global.openblas;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds inverses and solutions, in memory and paged, to ten times the error of LAPACK's. */
class LapackAccuracyTest {
    private static final int N = 260;
    private static final int SIDES = 8;
    private static final double FACTOR = 10;
    private static final Options OPTIONS = Options.defaults();

    private final SplittableRandom random = new SplittableRandom(3);

    @TempDir
    Path folder;

    @BeforeAll
    static void loadLapack() {
        try {
            openblas.blas_set_num_threads(1);
        } catch (LinkageError e) {
            System.err.println("Skipping the comparison with LAPACK: OpenBLAS does not load here: " + e);
            abort("OpenBLAS does not load here");
        }
    }

    private Map<String, double[]> matrices() {
        Map<String, double[]> matrices = new LinkedHashMap<>();
        matrices.put("random", Matrices.random(N, N, random));
        matrices.put("zero leading block", Matrices.zeroLeadingBlock(N, random));
        matrices.put("condition 1e6", Matrices.graded(N, 1e6, random));
        matrices.put("condition 1e10", Matrices.graded(N, 1e10, random));
        matrices.put("condition 1e14", Matrices.graded(N, 1e14, random));
        double[] block = Matrices.graded(N / 2, 1e10, random);
        matrices.put(
                "saddle",
                Matrices.of(N, N, (i, j) -> i < N / 2 == j < N / 2 ? 0 : block[i % (N / 2) * (N / 2) + j % (N / 2)]));
        double[] wide = Matrices.random(N, N, random);
        matrices.put(
                "nearly equal columns", Matrices.of(N, N, (i, j) -> wide[i * N + j / 2 * 2] + 1e-9 * wide[i * N + j]));
        matrices.put("scaled rows", Matrices.of(N, N, (i, j) -> Math.pow(1.05, i) * wide[i * N + j]));
        matrices.put("Gaussian kernel", Matrices.of(N, N, (i, j) -> Math.exp(-0.1 * (i - j) * (i - j))));
        matrices.put("Hilbert", Matrices.hilbert(10));
        return matrices;
    }

    private static int order(double[] a) {
        return (int) Math.round(Math.sqrt(a.length));
    }

    private double[] paged(double[] a, double[] b) {
        int n = order(a);
        int cols = b.length == 0 ? n : SIDES;
        ArraySheet x = new ArraySheet(n, cols, new double[n * cols]);
        try (Workspace workspace = Workspace.limited(Math.max(20_000, 3L * n * n), folder)) {
            Inversion work =
                    new Inversion(Chooser.installed(), new ArraySheet(n, n, a), workspace, OPTIONS, done -> {});
            if (b.length == 0) Mover.copy(work.invert().matrix(), x);
            else work.solve(new ArraySheet(n, SIDES, b), x);
        }
        return x.values();
    }

    private static void assertWithinFactor(String name, double lapack, double resident, double paged) {
        String figures = String.format(
                Locale.ROOT,
                "%s: LAPACK %.1e, times %.2f in memory, %.2f paged",
                name,
                lapack,
                resident / lapack,
                paged / lapack);
        System.out.println(figures);
        assertTrue(resident <= FACTOR * lapack && paged <= FACTOR * lapack, figures);
    }

    @Test
    void anInverseErrsNoMoreThanTenTimesLapacks() {
        matrices().forEach((name, a) -> {
            int n = order(a);
            double[] lapack = a.clone();
            int[] pivots = new int[n];
            assertEquals(0, openblas.LAPACKE_dgetrf(openblas.LAPACK_ROW_MAJOR, n, n, lapack, n, pivots));
            assertEquals(0, openblas.LAPACKE_dgetri(openblas.LAPACK_ROW_MAJOR, n, lapack, n, pivots));
            double[] truth = refinedInverse(n, a);
            assertWithinFactor(
                    "inverse, " + name,
                    error(lapack, truth),
                    error(Dense.invert(n, a, OPTIONS), truth),
                    error(paged(a, new double[0]), truth));
        });
    }

    @Test
    void aScaledResidualIsNoMoreThanTenTimesLapacks() {
        matrices().forEach((name, a) -> {
            int n = order(a);
            // A short solution is the hard case: a product with the inverse would fail it.
            double[] b = Matrices.product(n, n, SIDES, a, Matrices.random(n, SIDES, random));
            assertWithinFactor(
                    "solve, " + name,
                    scaledResidual(a, lapackSolution(n, SIDES, a, b), b),
                    scaledResidual(a, Dense.lu(n, a, OPTIONS).solve(SIDES, b), b),
                    scaledResidual(a, paged(a, b), b));
        });
    }

    private static double[] lapackSolution(int n, int cols, double[] a, double[] b) {
        double[] x = b.clone();
        assertEquals(0, openblas.LAPACKE_dgesv(openblas.LAPACK_ROW_MAJOR, n, cols, a.clone(), n, new int[n], x, cols));
        return x;
    }

    /** Refines with exact residuals until the error is far below that of any unrefined inverse. */
    private static double[] refinedInverse(int n, double[] a) {
        double[] identity = Matrices.of(n, n, (i, j) -> i == j ? 1 : 0);
        double[] x = lapackSolution(n, n, a, identity);
        for (int step = 0; step < 2; step++) {
            double[] correction = lapackSolution(n, n, a, residual(n, n, a, x, identity));
            for (int k = 0; k < x.length; k++) x[k] += correction[k];
        }
        return x;
    }

    /** Returns B - A X as if computed in twice the precision. */
    private static double[] residual(int n, int cols, double[] a, double[] x, double[] b) {
        return Matrices.of(n, cols, (i, j) -> {
            double sum = b[i * cols + j];
            double lost = 0;
            for (int k = 0; k < n; k++) {
                double term = -a[i * n + k] * x[k * cols + j];
                double next = sum + term;
                double part = next - sum;
                lost += Math.fma(-a[i * n + k], x[k * cols + j], -term) + (sum - (next - part)) + (term - part);
                sum = next;
            }
            return sum + lost;
        });
    }

    private static double scaledResidual(double[] a, double[] x, double[] b) {
        return norm(residual(order(a), SIDES, a, x, b)) / (norm(a) * norm(x));
    }

    private static double error(double[] found, double[] truth) {
        return norm(Matrices.of(1, truth.length, (i, k) -> found[k] - truth[k])) / norm(truth);
    }

    /** Returns Frobenius's norm. */
    private static double norm(double[] entries) {
        double sum = 0;
        for (double entry : entries) sum += entry * entry;
        return Math.sqrt(sum);
    }
}
