package dev.pivotry.linalg.paging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.dense.Dense;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.linalg.inverse.Inversion;
import dev.pivotry.linalg.inverse.Residual;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.SingularMatrixException;
import dev.pivotry.run.Stopped;
import dev.pivotry.testing.Matrices;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PagingTest {
    private static final Options OPTIONS = Options.defaults().withBackend(Backend.SCALAR);

    private final SplittableRandom random = new SplittableRandom(1955);

    @TempDir
    Path folder;

    private static Inversion inversion(int n, double[] a, Workspace workspace, Options options) {
        return new Inversion(Chooser.installed(), new ArraySheet(n, n, a), workspace, options, done -> {});
    }

    private static double[] entries(Sheet sheet) {
        ArraySheet array = new ArraySheet(sheet.rows(), sheet.cols(), new double[sheet.rows() * sheet.cols()]);
        Mover.copy(sheet, array);
        return array.values();
    }

    @Test
    void aFileReadsBackWhatAnArrayDoes() {
        try (Workspace workspace = Workspace.limited(1 << 15, folder)) {
            for (int band : new int[] {1, 7, 40, 61}) {
                Sheet file = workspace.createBanded(45, 61, band);
                ArraySheet array = new ArraySheet(45, 61, new double[45 * 61]);
                for (int trial = 0; trial < 20; trial++) {
                    int row = random.nextInt(45);
                    int col = random.nextInt(61);
                    int rows = random.nextInt(46 - row);
                    int cols = random.nextInt(62 - col);
                    double[] values = Matrices.random(rows + 1, cols + 3, random);
                    file.write(row, col, rows, cols, values, 2, cols + 3);
                    array.write(row, col, rows, cols, values, 2, cols + 3);
                    assertArrayEquals(array.values(), entries(file));
                }
            }
        }
        assertEquals(0, folder.toFile().list().length);
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "it needs sparse files")
    void aFileHoldsMoreEntriesThanAnIntCounts() {
        int n = 70_000;
        // The first entry and those 2^31 and 2^32 after it would meet if an offset were cut to 32 bits.
        int[][] places = {{0, 0}, {30_678, 23_648}, {61_356, 47_296}, {n - 1, n - 1}, {1, n - 1}, {n - 1, 1}};
        try (Workspace workspace = Workspace.limited(1 << 26, folder)) {
            for (int band : new int[] {n, 48}) {
                Sheet file = workspace.createBanded(n, n, band);
                for (int k = 0; k < places.length; k++) {
                    file.write(places[k][0], places[k][1], 1, 1, new double[] {k + 1}, 0, 1);
                }
                double[] row = new double[n];
                for (int k = 0; k < places.length; k++) {
                    file.read(places[k][0], 0, 1, n, row, 0, n);
                    assertEquals(k + 1, row[places[k][1]]);
                    assertEquals(0, row[n / 2]);
                }
            }
            assertFalse(Plan.of(n, workspace).resident());
        }
    }

    @Test
    void everyBudgetFindsTheInverseAndTheSolution() {
        int n = 203;
        double[] a = Matrices.zeroLeadingBlock(n, random);
        double[] x = Matrices.random(n, 70, random);
        double[] b = Matrices.product(n, n, 70, a, x);
        double condition = Dense.condition(n, a, OPTIONS);
        for (long budget : new long[] {130_000, 250_000, 600_000, 5_000_000}) {
            try (Workspace workspace = Workspace.limited(budget, folder)) {
                Sheet inverse = inversion(n, a, workspace, OPTIONS).invert().matrix();
                assertArrayEquals(x, Matrices.product(n, n, 70, entries(inverse), b), 1e-9);
                Inversion.Result solved =
                        inversion(n, a, workspace, OPTIONS).solve(new ArraySheet(n, 70, b), workspace.create(n, 70));
                assertArrayEquals(x, entries(solved.matrix()), 1e-10);
                assertEquals(condition, solved.condition(), 1e-6 * condition);
            }
        }
    }

    @Test
    void neitherTheHeapNorTheThreadsChangeABit() {
        int n = 701;
        double[] a = Matrices.random(n, n, random);
        ArraySheet b = new ArraySheet(n, 2, Matrices.random(n, 2, random));
        try (Workspace small = Workspace.fitting(12_500_000, folder);
                Workspace large = Workspace.onHeap()) {
            assertFalse(Plan.of(n, small).resident());
            Inversion paged = inversion(n, a, small, OPTIONS.withThreads(2));
            Inversion resident = inversion(n, a, large, OPTIONS.withThreads(1));
            assertArrayEquals(
                    entries(resident.invert().matrix()), entries(paged.invert().matrix()));
            assertArrayEquals(
                    entries(resident.solve(b, large.create(n, 2)).matrix()),
                    entries(paged.solve(b, small.create(n, 2)).matrix()));
        }
    }

    @Test
    void aPagedMatrixGivesItsRank() {
        double[] a = Matrices.ofRank(150, 83, random);
        ArraySheet b = new ArraySheet(150, 1, new double[150]);
        try (Workspace workspace = Workspace.limited(120_000, folder)) {
            Inversion inversion = inversion(150, a, workspace, OPTIONS);
            assertEquals(
                    83,
                    assertThrows(SingularMatrixException.class, inversion::invert)
                            .rank());
            assertEquals(
                    83,
                    assertThrows(SingularMatrixException.class, () -> inversion.solve(b, b))
                            .rank());
        }
    }

    /** The traffic is one sweep a panel, and the passes that load, measure and check. */
    @Test
    void halvingTheBudgetLittleMoreThanDoublesTheSweeps() {
        for (int n : new int[] {300, 1000, 8000, 50_000}) {
            for (long budget = 2000L * n; budget < 8L * n * n; budget += budget / 37) {
                Plan half = Plan.of(n, Workspace.limited(budget / 2, folder));
                Plan whole = Plan.of(n, Workspace.limited(budget, folder));
                double ratio = (Math.ceil((double) n / half.width()) + 3) / (Math.ceil((double) n / whole.width()) + 3);
                assertTrue(ratio <= 2.2, n + " with " + budget + ": " + ratio);
                assertTrue(8L * n * (whole.width() + 2L * whole.strip()) < budget);
            }
        }
    }

    @Test
    void tooSmallABudgetNamesOneThatDoes() {
        for (int n : new int[] {1, 3, 100, 2000, 100_000}) {
            String message = assertThrows(PivotryException.class, () -> Plan.of(n, Workspace.limited(10, folder)))
                    .getMessage();
            long size = Long.parseLong(message.replaceAll(".*at least (\\d+).", "$1"));
            long least = size << (message.endsWith("K") ? 10 : 20);
            for (long budget = least; budget < 40 * least; budget += budget / 50) {
                assertTrue(Plan.of(n, Workspace.limited(budget, folder)).threads() > 0);
            }
        }
    }

    @Test
    void aCancelOrAFailedFileLeavesNoThread() {
        int n = 600;
        double[] a = Matrices.random(n, n, random);
        boolean[] begun = {false};
        try (Workspace workspace = Workspace.limited(2_500_000, folder)) {
            Sheet sheet = new ArraySheet(n, n, a);
            Options cancelled = OPTIONS.withCancel(() -> begun[0]);
            assertThrows(
                    Stopped.class,
                    new Inversion(Chooser.installed(), sheet, workspace, cancelled, done -> begun[0] = done > 0)
                            ::invert);
            assertThrows(
                    UncheckedIOException.class, new Inversion(Chooser.installed(), sheet, workspace, OPTIONS, done -> {
                        if (done > 0) workspace.close();
                    })::invert);
        }
        assertTrue(Thread.getAllStackTraces().keySet().stream()
                .noneMatch(t -> t.getName().equals("pivotry-transfer")));
    }

    @Test
    void theResidualSeesOneWrongEntry() {
        int n = 20;
        double[] a = Matrices.random(n, n, random);
        Sheet matrix = new ArraySheet(n, n, a);
        ArraySheet inverse = new ArraySheet(n, n, Dense.invert(n, a, OPTIONS));
        Sheet identity = new ArraySheet(n, n, Matrices.of(n, n, (i, j) -> i == j ? 1 : 0));
        assertTrue(Residual.ofInverse(matrix, inverse, () -> {}) < 1e-15);
        assertTrue(Residual.ofSolution(matrix, inverse, identity, () -> {}) < 1e-15);
        inverse.values()[77] += 1e-4;
        assertTrue(Residual.ofInverse(matrix, inverse, () -> {}) > 1e-9);
        assertTrue(Residual.ofSolution(matrix, inverse, identity, () -> {}) > 1e-9);
    }
}
