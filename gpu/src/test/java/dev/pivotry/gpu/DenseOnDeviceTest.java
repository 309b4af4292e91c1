package dev.pivotry.gpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.dense.Dense;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.linalg.inverse.Inversion;
import dev.pivotry.linalg.paging.ArraySheet;
import dev.pivotry.linalg.paging.Mover;
import dev.pivotry.linalg.paging.Workspace;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.model.SingularMatrixException;
import dev.pivotry.testing.Matrices;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(OpenCl.class)
class DenseOnDeviceTest {
    private static final int N = 251;
    private static final Options SCALAR = Options.defaults().withBackend(Backend.SCALAR);
    private static final Options DEVICE = Options.defaults().withBackend(Backend.OPENCL);

    /** The device holds the matrix; a panel and two strips; or only tiles. */
    private static final List<Options> DEVICES =
            List.of(DEVICE, DEVICE.withDeviceMemory(800_000), DEVICE.withDeviceMemory(150_000));

    private final SplittableRandom random = new SplittableRandom(4);
    private final double[] a = Matrices.zeroLeadingBlock(N, random);
    private final double[] b = Matrices.random(N, 11, random);

    private static void assertSameBits(Function<Options, double[]> work) {
        double[] expected = work.apply(SCALAR);
        for (Options options : DEVICES) assertArrayEquals(expected, work.apply(options));
    }

    @Test
    void theDenseApiGivesTheSameBitsWhateverTheDeviceHolds() {
        double[] definite = Matrices.of(N, N, (i, j) -> a[i * N + j] + a[j * N + i] + (i == j ? N : 0));
        assertSameBits(options -> Dense.invert(N, a, options));
        assertSameBits(options -> Dense.lu(N, a, options).solve(11, b));
        assertSameBits(options -> Dense.cholesky(N, definite, options).solve(11, b));
        assertSameBits(options -> Dense.multiply(N, N, 11, a, b, options));
    }

    /** The strips are large enough for a second thread and queue to move them. */
    @Test
    void transfersBesideTheArithmeticChangeNoBit() {
        int n = 700;
        double[] large = Matrices.random(n, n, random);
        assertArrayEquals(Dense.invert(n, large, SCALAR), Dense.invert(n, large, DEVICE.withDeviceMemory(3_000_000)));
    }

    @Test
    void aFileFeedsADevice(@TempDir Path folder) {
        for (boolean invert : new boolean[] {true, false}) {
            assertSameBits(options -> {
                try (Workspace workspace = Workspace.limited(500_000, folder)) {
                    Inversion work =
                            new Inversion(Chooser.installed(), new ArraySheet(N, N, a), workspace, options, done -> {});
                    Inversion.Result result =
                            invert ? work.invert() : work.solve(new ArraySheet(N, 11, b), workspace.create(N, 11));
                    assertEquals(options.backend(), result.backend());
                    assertTrue(options == SCALAR || result.deviceBytes() > 8L * N * N);
                    int cols = result.matrix().cols();
                    ArraySheet entries = new ArraySheet(N, cols, new double[N * cols]);
                    Mover.copy(result.matrix(), entries);
                    return entries.values();
                }
            });
        }
    }

    @Test
    void aDeviceFindsTheRank() {
        double[] low = Dense.multiply(N, 11, N, b, Matrices.random(11, N, random), SCALAR);
        for (Options options : DEVICES) {
            assertEquals(
                    11,
                    assertThrows(SingularMatrixException.class, () -> Dense.invert(N, low, options))
                            .rank());
        }
    }
}
