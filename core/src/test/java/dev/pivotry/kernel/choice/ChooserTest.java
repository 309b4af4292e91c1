package dev.pivotry.kernel.choice;

import static dev.pivotry.kernel.Work.Kind.ELIMINATION;
import static dev.pivotry.kernel.Work.Kind.SPARSE;
import static dev.pivotry.kernel.Work.Kind.TABLEAU;
import static dev.pivotry.model.Backend.OPENCL;
import static dev.pivotry.model.Backend.SCALAR;
import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.run.Run;
import dev.pivotry.testing.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChooserTest {
    private static final long GIB = 1L << 30;
    private static final Device CARD = device(0, "Fast Card", Device.Type.GPU, 8, null);

    private final Notes heard = new Notes();
    private final DescribedDevices described = new DescribedDevices(CARD);
    private Chooser chooser = described.chooser();
    private Options options = Options.defaults().withThreads(1).withListener(heard);

    @TempDir
    Path folder;

    private static Device device(int number, String name, Device.Type type, int gibibytes, String obstacle) {
        return new Device(number, name, "Driver 1", type, gibibytes * GIB, gibibytes * GIB / 2, obstacle);
    }

    private Backend pick(Work.Kind kind, int order) {
        heard.notes.clear();
        return chooser.perform(new Work(kind, order, order), new Run(options), Kernels::backend);
    }

    @Test
    void smallOrSparseWorkNeverStartsOpenCl() {
        for (int order : new int[] {2, 8, 100, 1000}) {
            assertEquals(SCALAR, pick(TABLEAU, order));
            assertEquals(SCALAR, pick(ELIMINATION, order));
        }
        assertMentions(heard.notes, "not opencl", "would not repay");
        assertEquals(SCALAR, pick(SPARSE, 1_000_000));
        assertEquals(0, described.listings);
    }

    @Test
    void aFastGpuIsPickedForLargeWorkAndPassedOverForSmall() {
        assertEquals(OPENCL, pick(ELIMINATION, 8000));
        assertMentions(heard.notes, "backend opencl", "Fast Card", "s on the processor");
        assertEquals(OPENCL, pick(TABLEAU, 1000));
        assertEquals(SCALAR, pick(TABLEAU, 200));
        assertMentions(heard.notes, "s on the device");
        assertEquals(SCALAR, pick(ELIMINATION, 50));
        assertEquals(1, described.calibrations);
    }

    @Test
    void aTableauMustFitButAnEliminationIsPagedIfTheLinkIsFastEnough() {
        assertEquals(SCALAR, pick(TABLEAU, 30_000));
        assertMentions(heard.notes, "6.7 GiB does not fit device 0");
        assertEquals(OPENCL, pick(ELIMINATION, 30_000));
        described.speeds = new Speeds(5e12, 1e12, 15e-6, 0.1e9);
        chooser.calibrate(new Run(options));
        assertEquals(SCALAR, pick(ELIMINATION, 30_000));
        assertEquals(OPENCL, pick(ELIMINATION, 10_000));
    }

    @Test
    void aStatedLimitOnMemoryReachesTheChoiceAndTheDevice() {
        options = options.withDeviceMemory(GIB / 4);
        assertEquals(SCALAR, pick(TABLEAU, 8000));
        assertEquals(OPENCL, pick(TABLEAU, 4000));
        assertEquals(GIB / 4, described.opened.memory());
    }

    @Test
    void aSlowDeviceLosesAndThenIsNotStartedAgain() {
        options = options.withCacheFolder(folder);
        described.speeds = new Speeds(3e9, 2e9, 15e-6, 12e9);
        assertEquals(SCALAR, pick(ELIMINATION, 8000));
        described.listings = 0;
        chooser = described.chooser();
        assertEquals(SCALAR, pick(ELIMINATION, 2000));
        assertEquals(0, described.listings);
    }

    @Test
    void aKeptCalibrationStartsTheDeviceOnceThatIsRepaid() {
        options = options.withCacheFolder(folder.resolve("made/on/need"));
        chooser.calibrate(new Run(options));
        chooser = described.chooser();
        assertEquals(OPENCL, pick(ELIMINATION, 2000));
        chooser = described.chooser();
        // Each saves 0.31 s, against a second to start.
        assertEquals(
                List.of(SCALAR, SCALAR, SCALAR, OPENCL, OPENCL),
                Stream.generate(() -> pick(ELIMINATION, 1000)).limit(5).toList());
        assertEquals(1, described.calibrations);
        assertMentions(chooser.backends(options), "5000 GFLOP/s against the processor's 6");
    }

    @Test
    void aCalibrationOfAnotherDeviceIsNotUsed() {
        options = options.withCacheFolder(folder);
        chooser.calibrate(new Run(options));
        described.devices = List.of(device(0, "Other Card", Device.Type.GPU, 8, null));
        chooser = described.chooser();
        assertEquals(SCALAR, pick(ELIMINATION, 2000));
        assertEquals(OPENCL, pick(ELIMINATION, 8000));
        assertEquals(2, described.calibrations);
    }

    @Test
    void aDamagedOrUnwritableCacheIsNoObstacle() throws IOException {
        options = options.withCacheFolder(folder);
        chooser.calibrate(new Run(options));
        Path file;
        try (Stream<Path> files = Files.list(folder)) {
            file = files.findFirst().orElseThrow();
        }
        byte[] flipped = Files.readAllBytes(file);
        flipped[flipped.length - 10] ^= 1;
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(flipped, 20), new byte[0])) {
            Files.write(file, damaged);
            chooser = described.chooser();
            assertEquals(OPENCL, pick(ELIMINATION, 8000));
        }
        assertEquals(4, described.calibrations);
        options = options.withCacheFolder(file);
        assertEquals(OPENCL, pick(ELIMINATION, 8000));
        assertMentions(heard.warnings, "the calibration is not kept");
    }

    @Test
    void aShortTimeLimitIsNotSpentOnACalibration() {
        options = options.withTimeLimit(Duration.ofSeconds(5));
        assertEquals(SCALAR, pick(TABLEAU, 8000));
        assertEquals(0, described.listings);
    }

    @Test
    void aDeviceIsChosenByNumberOrNameAndElseTheLargestGpu() {
        described.devices = List.of(
                device(0, "Host 2", Device.Type.PROCESSOR, 64, null),
                device(1, "Onboard", Device.Type.INTEGRATED_GPU, 32, null),
                device(2, "Card 3060", Device.Type.GPU, 6, null),
                device(3, "Card 4090", Device.Type.GPU, 24, null),
                device(4, "Single", Device.Type.GPU, 48, "it has no double precision"));
        options = options.withBackend(OPENCL);
        pick(TABLEAU, 2);
        assertEquals(3, described.opened.number());
        assertMentions(chooser.backends(options), "also device 0 (Host 2)", "device 4 (Single) is unusable");
        for (String wish : List.of("2", "3060", "card 30")) {
            options = options.withDevice(wish);
            pick(TABLEAU, 2);
            assertEquals(2, described.opened.number());
        }
        for (String wish : List.of("9", "-1", "tpu")) {
            options = options.withDevice(wish);
            assertMentions(assertThrows(PivotryException.class, () -> pick(TABLEAU, 2)), "no device", "Onboard");
        }
        options = options.withDevice("single");
        assertMentions(assertThrows(PivotryException.class, () -> pick(TABLEAU, 2)), "no double precision");
    }

    private void assertUnavailable(String... reason) {
        options = options.withBackend(Backend.AUTO);
        assertEquals(SCALAR, pick(ELIMINATION, 8000));
        assertMentions(heard.notes, reason);
        chooser.calibrate(new Run(options));
        BackendInfo info = chooser.backends(options).get(2);
        assertFalse(info.available());
        assertMentions(info.detail(), reason);
        options = options.withBackend(OPENCL);
        assertMentions(assertThrows(PivotryException.class, () -> pick(TABLEAU, 2)), reason);
    }

    @Test
    void withoutAUsableDeviceAutoRunsAndEverythingElseSaysWhy() {
        described.devices = List.of();
        assertUnavailable("no driver", "install");
        described.devices = List.of(device(0, "Single", Device.Type.GPU, 8, "it has no double precision"));
        assertUnavailable("no double precision", "install");
        chooser = new Chooser(List.of());
        assertUnavailable("pivotry-gpu", "install");
    }

    @Test
    void aSparseMethodIsRefusedOnADevice() {
        options = options.withBackend(OPENCL);
        assertMentions(assertThrows(PivotryException.class, () -> pick(SPARSE, 100)), "method tableau");
    }

    @Test
    void aDeviceThatFailsIsReplacedOnlyUnderAuto() {
        Work work = new Work(ELIMINATION, 8000, 8000);
        Function<Kernels, Backend> job = kernels -> {
            if (kernels.backend() == OPENCL) throw new DeviceFailure("unplugged");
            return kernels.backend();
        };
        assertEquals(SCALAR, chooser.perform(work, new Run(options), job));
        assertMentions(heard.warnings, "unplugged; going on with the processor");
        assertThrows(DeviceFailure.class, () -> chooser.perform(work, new Run(options.withBackend(OPENCL)), job));
        described.refusesToOpen = true;
        assertEquals(SCALAR, pick(ELIMINATION, 8000));
        assertMentions(heard.warnings, "the device is busy");
    }
}
