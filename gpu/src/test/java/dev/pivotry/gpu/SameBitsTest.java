package dev.pivotry.gpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.linalg.dense.BlockElimination;
import dev.pivotry.linalg.dense.Cholesky;
import dev.pivotry.linalg.dense.Lu;
import dev.pivotry.linalg.dense.Strips;
import dev.pivotry.lp.barrier.Barrier;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.DenseLps;
import dev.pivotry.testing.LpFamily;
import dev.pivotry.testing.PlantedLp;
import dev.pivotry.testing.QpFamily;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole algorithms give the bits of the scalar backend on every backend, with one thread and with two. */
@ExtendWith(OpenCl.class)
class SameBitsTest {
    private static final Options SCALAR =
            Options.defaults().withMethod(Method.TABLEAU).withBackend(Backend.SCALAR);

    private static void assertSameEverywhere(Function<Options, double[]> job) {
        double[] expected = job.apply(SCALAR.withThreads(1));
        for (BackendInfo info : Pivotry.backends()) {
            for (int threads = 1; info.available() && threads <= 2; threads++) {
                double[] found = job.apply(SCALAR.withBackend(info.backend()).withThreads(threads));
                assertArrayEquals(expected, found, info.backend() + " with " + threads);
            }
        }
    }

    private static double[] outcome(Problem problem, Options options) {
        Solution solution = Pivotry.solve(problem, options);
        assertEquals(options.backend(), solution.backend());
        return List.of(
                        new double[] {solution.status().ordinal(), solution.iterations()},
                        solution.hasValues() ? solution.values() : new double[0],
                        solution.hasDuals() ? solution.duals() : new double[0],
                        solution.ray().orElse(new double[0]))
                .stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "7, 17", "49, 47", "211, 193", "900, 13", "11, 701"})
    void denseSolves(int rows, int columns) {
        Problem problem = DenseLps.boxed(rows, columns);
        assertEquals(Status.OPTIMAL, Pivotry.solve(problem, SCALAR).status());
        assertSameEverywhere(options -> outcome(problem, options));
        assertSameEverywhere(options -> outcome(problem, options.withMethod(Method.MULTIPLEX)));
    }

    @ParameterizedTest
    @EnumSource
    void solvesOfEveryStatus(LpFamily family) {
        for (int seed = 0; seed < 3; seed++) {
            Problem problem = family.generate(seed);
            assertSameEverywhere(options -> outcome(problem, options));
            assertSameEverywhere(options -> outcome(problem, options.withMethod(Method.MULTIPLEX)));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "7, 17, 5", "20, 90, 100", "180, 190, 12"})
    void quadraticSolves(int rows, int columns, int rank) {
        Problem problem = QpFamily.curved(DenseLps.boxed(rows, columns), rank, 1, new SplittableRandom(rows));
        assertEquals(
                Status.OPTIMAL,
                Pivotry.solve(problem, SCALAR.withMethod(Method.BEALE)).status());
        assertSameEverywhere(options -> outcome(problem, options.withMethod(Method.BEALE)));
    }

    @Test
    void sparseBarrierSolves() {
        Problem problem = PlantedLp.of(300, 500, 0.015, 1).problem();
        assertFalse(Barrier.isDense(problem));
        assertSameEverywhere(options -> outcome(problem, options.withMethod(Method.BARRIER)));
    }

    @Test
    void solvesSideBySide() throws Exception {
        List<Problem> problems =
                IntStream.range(0, 8).mapToObj(k -> DenseLps.boxed(40 + k, 50)).toList();
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            List<Future<double[]>> results = problems.stream()
                    .map(problem -> pool.submit(() -> outcome(problem, SCALAR.withBackend(Backend.OPENCL))))
                    .toList();
            for (int k = 0; k < problems.size(); k++) {
                assertArrayEquals(
                        outcome(problems.get(k), SCALAR), results.get(k).get());
            }
        } finally {
            pool.shutdown();
        }
    }

    private static void assertSameInPlace(int rows, int cols, double[] entries, BiConsumer<Kernels, Block> job) {
        Work work = new Work(Work.Kind.ELIMINATION, rows, cols);
        assertSameEverywhere(options -> Chooser.installed().perform(work, new Run(options), kernels -> {
            Block a = kernels.allocate(rows, cols);
            kernels.write(a, 0, 0, rows, cols, entries, 0, cols);
            job.accept(kernels, a);
            double[] result = new double[entries.length];
            kernels.read(a, 0, 0, rows, cols, result, 0, cols);
            return result;
        }));
    }

    private static double[] random(int count) {
        return new SplittableRandom(count).doubles(count, -1, 1).toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 17, 33, 131, 307})
    void factorisations(int n) {
        double[] entries = random(n * (n + 5));
        assertSameInPlace(n, n + 5, entries, (kernels, a) -> new Lu(kernels, n, n, a).solve(5, a.at(0, n)));
        for (int i = 0; i < n; i++) entries[i * (n + 5) + i] += n + 1;
        assertSameInPlace(n, n + 5, entries, (kernels, a) -> {
            assertEquals(-1, Cholesky.factor(kernels, n, a));
            Cholesky.solve(kernels, n, 5, a, a.at(0, n));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 50, 203})
    void eliminationPastADependentColumn(int n) {
        int cols = n + 7;
        double[] entries = random(n * cols);
        for (int i = 0; i < n; i++) entries[i * cols + 2] = 2 * entries[i * cols];
        double[] negligible = new double[cols];
        Arrays.fill(negligible, 1e-11);
        assertSameInPlace(n, cols, entries, (kernels, a) -> {
            Strips strips = new Strips.Resident(kernels, a, n, cols);
            BlockElimination form = new BlockElimination(kernels, strips, n, negligible).run(Math.min(n, 40));
            assertEquals(n, form.rank());
            assertTrue(form.pivotColumn(2) > 2);
        });
    }

    @Test
    void zerosKeepTheirSignsAndTinyNumbersTheirBits() {
        double[] entries = random(40 * 120);
        for (int k = 0; k < entries.length; k++) entries[k] *= k / 120 % 2 == 0 ? 0 : k % 120 < 80 ? 1e-160 : 1e-318;
        assertSameInPlace(40, 120, entries, (kernels, a) -> {
            kernels.multiplyAdd(40, 40, 1, -1, a, Layout.PLAIN, a.at(1, 40), Layout.PLAIN, a.at(0, 80));
            kernels.pivot(40, 40, a, new double[40], random(40), Norms.COLUMNS, new double[40]);
        });
    }

    /** Large enough to be cut into slices, and to go round the ring of transfers. */
    @Test
    void longKernels() {
        int n = 1100;
        assertSameInPlace(n, 2 * n, random(2 * n * n), (kernels, a) -> {
            kernels.symmetricUpdate(n, 300, -1, a, a.at(300, 0), a.at(0, n));
        });
        int wide = 70_001;
        assertSameInPlace(100, wide, random(100 * wide), (kernels, a) -> {
            double[] vector = new double[wide];
            kernels.pivot(100, wide, a, random(100), random(wide), Norms.COLUMNS, vector);
            kernels.write(a, 0, 0, 1, wide, vector, 0, wide);
            kernels.transposeTimes(100, wide, a, random(100), vector);
            kernels.write(a, 1, 0, 1, wide, vector, 0, wide);
        });
    }
}
