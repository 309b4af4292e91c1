package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.CacheFile;
import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.model.Options;
import dev.pivotry.run.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Makes calibrations, and keeps them: in memory, and in the cache folder if the options name one. */
final class Calibrations {
    /** Rises when the stored form changes, or the kernels' speed does by much. */
    private static final int VERSION = 1;

    private final Processors processors;
    private final Devices devices;
    private final Function<Kernels, Speeds> meter;
    private final Map<List<?>, Optional<Calibration>> known = new ConcurrentHashMap<>();

    Calibrations(Processors processors, Devices devices, Function<Kernels, Speeds> meter) {
        this.processors = processors;
        this.devices = devices;
        this.meter = meter;
    }

    /** Returns the threads that can run at once. */
    static int cores(Options options) {
        return Math.min(options.threads(), Runtime.getRuntime().availableProcessors());
    }

    /** Returns the last calibration for these options, without starting OpenCL. The device may have changed since. */
    Optional<Calibration> kept(Options options) {
        return known.computeIfAbsent(
                key(options), key -> file(options).flatMap(CacheFile::read).flatMap(Calibration::fromBytes));
    }

    /** Returns the last calibration for these options, if it was made on this device and driver. */
    Optional<Calibration> kept(Options options, Device device) {
        return kept(options).filter(kept -> kept.identity().equals(Calibration.identify(device)));
    }

    /** Measures anew. */
    Calibration measure(Device device, Run run) {
        Options options = run.options();
        Session session = new Session(cores(options), run::checkpoint);
        Speeds onDevice;
        Speeds onProcessor;
        try (Kernels kernels = devices.open(device, options, session, processors.scans())) {
            onDevice = meter.apply(kernels);
        }
        try (Kernels kernels = processors.open(processors.best(), session)) {
            onProcessor = meter.apply(kernels);
        }
        boolean sharesCores = device.type() == Device.Type.PROCESSOR;
        Calibration made =
                new Calibration(Calibration.identify(device), sharesCores, session.threads(), onProcessor, onDevice);
        known.put(key(options), Optional.of(made));
        if (file(options).filter(file -> !file.write(made.toBytes())).isPresent()) {
            run.warn(options.cacheFolder().orElseThrow() + ": cannot be written, so the calibration is not kept");
        }
        return made;
    }

    private static List<?> key(Options options) {
        return List.of(options.device(), options.deviceMemory(), options.cacheFolder());
    }

    private Optional<CacheFile> file(Options options) {
        return options.cacheFolder()
                .map(folder -> new CacheFile(
                        folder,
                        "calibration",
                        String.join(
                                "\n",
                                "version " + VERSION,
                                machine(),
                                System.getProperty("java.vm.name") + " " + Runtime.version(),
                                processors.info(processors.best()).detail(),
                                options.device().orElse(""),
                                Long.toString(options.deviceMemory().orElse(0)))));
    }

    /** Tells apart the machines that share a home folder, without a look-up on the network. */
    private static String machine() {
        String name;
        try {
            name = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            name = Objects.requireNonNullElse(System.getenv("COMPUTERNAME"), "");
        }
        return name + " " + System.getProperty("os.name") + " " + System.getProperty("os.arch") + " "
                + Runtime.getRuntime().availableProcessors();
    }
}
