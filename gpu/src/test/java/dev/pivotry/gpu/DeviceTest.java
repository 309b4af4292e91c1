package dev.pivotry.gpu;

import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.cpu.ProcessorKernels;
import dev.pivotry.kernel.cpu.ScalarScans;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.tableau.TableauSimplex;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.DenseLps;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.opencl.CL10;

/** What a device adds to the kernels' contract: transfers, limits, failures and caches. */
@ExtendWith(OpenCl.class)
class DeviceTest {
    private static Kernels open() {
        return OpenCl.open(OpenCl.PROVIDER, Session.of(2));
    }

    private static long bytesAfter(Problem problem, int pivots) {
        try (Kernels kernels = open()) {
            Run run = new Run(Options.defaults().withIterationLimit(pivots));
            LpResult result = new TableauSimplex(kernels).solve(problem, Care.NORMAL, null, run);
            assertEquals(Status.ITERATION_LIMIT, result.status());
            return kernels.bytesMoved();
        }
    }

    @ParameterizedTest
    @CsvSource({"120, 150", "300, 400", "900, 700"})
    void aPivotMovesAFewRowsAndColumns(int rows, int columns) {
        Problem problem = DenseLps.boxed(rows, columns);
        double perPivot = (bytesAfter(problem, 74) - bytesAfter(problem, 10)) / 64.0;
        double lines = perPivot / Double.BYTES / (rows + columns);
        assertTrue(lines >= 1 && lines <= 6, lines + " times a row and a column");
    }

    @Test
    void aDeviceThatFailsHandsOverItsBasis() {
        Problem problem = DenseLps.boxed(90, 110);
        List<Basis> rescued = new ArrayList<>();
        Run whole = new Run(Options.defaults());
        Run broken = new Run(Options.defaults());
        try (Kernels device = open();
                Kernels host = ProcessorKernels.scalar(Session.of(1))) {
            double[] expected = new TableauSimplex(host)
                    .solve(problem, Care.NORMAL, null, whole)
                    .values();
            Kernels failing = (Kernels) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Kernels.class}, (proxy, method, args) -> {
                        boolean lost = broken.iterations() > whole.iterations() - 10;
                        if (lost && method.getName().equals("read")) throw new DeviceFailure("unplugged");
                        return method.invoke(device, args);
                    });
            assertThrows(
                    DeviceFailure.class,
                    () -> new TableauSimplex(failing, rescued::add).solve(problem, Care.NORMAL, null, broken));
            Run resumed = new Run(Options.defaults());
            LpResult result = new TableauSimplex(host).solve(problem, Care.NORMAL, rescued.get(0), resumed);
            assertArrayEquals(expected, result.values(), 1e-9);
            assertTrue(resumed.iterations() < whole.iterations() / 2, resumed.iterations() + " more pivots");
        }
    }

    @Test
    void matricesKeepWithinAStatedLimit() {
        try (Kernels kernels =
                OpenCl.PROVIDER.open(OpenCl.device().limitedTo(80_000), Session.of(2), new ScalarScans(), null)) {
            Block first = kernels.allocate(60, 100);
            kernels.allocate(40, 100);
            assertMentions(assertThrows(DeviceFailure.class, () -> kernels.allocate(1, 1)), "does not fit");
            kernels.release(first);
            Block second = kernels.allocate(100, 60);
            assertThrows(IllegalStateException.class, () -> kernels.clear(first, 0, 0, 1, 1));
            assertThrows(IndexOutOfBoundsException.class, () -> kernels.clear(second, 1, 0, 100, 60));
        }
        Options small = Options.defaults().withBackend(Backend.OPENCL).withDeviceMemory(1000);
        assertMentions(assertThrows(PivotryException.class, () -> Pivotry.solve(DenseLps.boxed(20, 20), small)), "20");
    }

    @Test
    void onlyTheTableauRunsOnADevice() {
        Options options = Options.defaults().withBackend(Backend.OPENCL);
        Problem problem = DenseLps.boxed(5, 5);
        assertEquals(Method.TABLEAU, Pivotry.solve(problem, options).method());
        assertThrows(PivotryException.class, () -> Pivotry.solve(problem, options.withMethod(Method.DUAL)));
    }

    @Test
    void aCheckpointEndsALongProductPartWay() {
        int n = 2048;
        boolean[] armed = {false};
        Runnable checkpoint = () -> {
            if (armed[0]) throw new ArithmeticException("stop");
        };
        try (Kernels kernels = OpenCl.open(OpenCl.PROVIDER, new Session(2, checkpoint))) {
            Block a = kernels.allocate(n, n);
            Block c = kernels.allocate(n, n);
            double[] row = new double[n];
            Arrays.fill(row, 1);
            kernels.write(a, 0, 0, n, n, row, 0, 0);
            armed[0] = true;
            assertThrows(
                    ArithmeticException.class,
                    () -> kernels.multiplyAdd(n, n, n, 1, a, Layout.PLAIN, a, Layout.PLAIN, c));
            armed[0] = false;
            kernels.read(c, n - 1, 0, 1, 1, row, 0, 1);
            assertTrue(row[0] < n, row[0] + " terms");
        }
    }

    private static Program program(Path cache) {
        Hardware hardware = Driver.hardware().get(OpenCl.device().number());
        return new Program(hardware, hardware.computeUnits(), Shape.suiting(hardware), cache);
    }

    private static long references(Program program) {
        Info.Query query = (name, value, size) -> CL10.clGetContextInfo(program.context, name, value, size);
        return new Info(new Codes("test"), "clGetContextInfo", query).number(CL10.CL_CONTEXT_REFERENCE_COUNT);
    }

    @Test
    void aFailedCallIsNamedAndClosingStillReleasesEverything() throws InterruptedException {
        try (Program program = program(null)) {
            long before = references(program);
            Queue queue = new Queue(program, OpenCl.device(), () -> {});
            try (Kernels kernels = new OpenClKernels(queue, OpenCl.device(), true, new ScalarScans())) {
                kernels.times(3, 3, kernels.allocate(3, 3), new double[3], new double[3]);
                assertFalse(program.isSpoiled());
                DeviceFailure failure = assertThrows(DeviceFailure.class, () -> queue.launch(Routine.PRODUCT, 1, 1, 0));
                assertMentions(failure, OpenCl.device().name(), "clEnqueueNDRangeKernel returned -");
                assertTrue(program.isSpoiled());
            }
            // A driver's own threads may let go a moment later.
            for (int k = 0; k < 500 && references(program) > before; k++) Thread.sleep(10);
            assertEquals(before, references(program));
        }
    }

    private static void assertMultiplies(Path cache) {
        try (Program program = program(cache);
                Kernels kernels = new OpenClKernels(
                        new Queue(program, OpenCl.device(), () -> {}), OpenCl.device(), true, new ScalarScans())) {
            Block a = kernels.allocate(1, 2);
            double[] entries = {3, 4};
            kernels.write(a, 0, 0, 1, 2, entries, 0, 2);
            kernels.multiplyAdd(1, 1, 1, 1, a, Layout.PLAIN, a, Layout.PLAIN, a.at(0, 1));
            kernels.read(a, 0, 0, 1, 2, entries, 0, 2);
            assertArrayEquals(new double[] {3, 13}, entries);
        }
    }

    @Test
    void aBuiltProgramIsKeptAndADamagedOneReplaced(@TempDir Path folder) throws IOException {
        assertMultiplies(folder);
        Path file;
        try (Stream<Path> files = Files.list(folder)) {
            file = files.findFirst().orElseThrow();
        }
        Object written = Files.getLastModifiedTime(file);
        assertMultiplies(folder);
        assertEquals(written, Files.getLastModifiedTime(file));
        byte[] half = Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2);
        Files.write(file, half);
        assertMultiplies(folder);
        assertTrue(Files.size(file) > half.length);
        assertMultiplies(file.resolve("no folder"));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theJvmKeepsItsSignalHandlers(@TempDir Path folder) throws IOException {
        assertMultiplies(folder);
        List<String[]> jvm = Files.readAllLines(Path.of("/proc/self/maps")).stream()
                .filter(line -> line.endsWith("libjvm.so"))
                .map(line -> line.split("[- ]"))
                .toList();
        for (int signal : new int[] {8, 11, 12, 15}) { // FPE, SEGV, USR2 and TERM
            long handler = Signals.handler(signal);
            assertTrue(
                    jvm.stream()
                            .anyMatch(range ->
                                    Long.parseLong(range[0], 16) <= handler && handler < Long.parseLong(range[1], 16)),
                    "signal " + signal);
        }
    }

    @Test
    void aCalibrationIsListed() {
        Pivotry.calibrate(Options.defaults());
        assertMentions(Pivotry.backends(), OpenCl.device().name(), "GFLOP/s");
    }
}
