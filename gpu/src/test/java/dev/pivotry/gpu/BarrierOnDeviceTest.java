package dev.pivotry.gpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.barrier.Barrier;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.DegenerateLps;
import dev.pivotry.testing.DenseLps;
import dev.pivotry.testing.PlantedLp;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(OpenCl.class)
class BarrierOnDeviceTest {
    private static final Options BARRIER =
            Options.defaults().withMethod(Method.BARRIER).withPresolve(false);

    private static void assertSameEverywhere(Problem problem) {
        Solution expected =
                Pivotry.solve(problem, BARRIER.withBackend(Backend.SCALAR).withThreads(1));
        assertEquals(Status.OPTIMAL, expected.status());
        for (BackendInfo info : Pivotry.backends()) {
            if (!info.available()) continue;
            Solution found =
                    Pivotry.solve(problem, BARRIER.withBackend(info.backend()).withThreads(2));
            String where = info.backend().label();
            assertEquals(info.backend(), found.backend());
            assertEquals(expected.iterations(), found.iterations(), where);
            assertEquals(expected.basis(), found.basis(), where);
            assertArrayEquals(expected.values(), found.values(), where);
            assertArrayEquals(expected.duals(), found.duals(), where);
        }
    }

    /** Wide and tall, with long lines and short ones, in one slab and in several. */
    @ParameterizedTest
    @CsvSource({"3, 5", "131, 397", "397, 131", "47, 1201", "1201, 47"})
    void everyShapeGivesTheSameBits(int rows, int columns) {
        assertSameEverywhere(PlantedLp.of(rows, columns, 1, rows).problem());
    }

    @Test
    void pushesOnTheTableauGiveTheSameBits() {
        assertSameEverywhere(DegenerateLps.of(150, 260, 1, 40, 1).problem());
        assertSameEverywhere(DegenerateLps.of(150, 260, 1, 200, 2).problem());
    }

    @Test
    void aDenseHessianGivesTheSameBits() {
        int n = 150;
        SplittableRandom random = new SplittableRandom(1);
        double[] loadings = random.doubles(n, -1, 1).toArray();
        DenseMatrix hessian = DenseMatrix.generate(
                n, n, (i, entries) -> Arrays.setAll(entries, j -> loadings[i] * loadings[j] + (i == j ? 1 : 0)));
        assertSameEverywhere(
                Problem.builder(DenseMatrix.of(random.doubles(n, 1, 2).toArray()))
                        .minimize(random.doubles(n, -1, 1).toArray())
                        .hessian(hessian)
                        .rowBounds(10, 10)
                        .build());
    }

    /** Sending the matrix for each factorisation would move all its bytes in every iteration. */
    @Test
    void theMatrixStaysOnTheDevice() {
        int rows = 300;
        int columns = 3000;
        Run run = new Run(BARRIER);
        try (Kernels kernels = OpenCl.open(OpenCl.PROVIDER, Session.of(run))) {
            Status status = new Barrier(kernels)
                    .solve(DenseLps.boxed(rows, columns), Care.NORMAL, null, run)
                    .status();
            assertEquals(Status.OPTIMAL, status);
            double copies = kernels.bytesMoved() / (8.0 * rows * columns);
            assertTrue(copies < 0.6 * run.iterations(), copies + " copies in " + run.iterations() + " iterations");
        }
    }
}
