package dev.pivotry.cli;

import dev.pivotry.model.Options;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags about the OpenCL device, and the user's cache folder, which keeps its calibration and programs. */
final class DeviceFlags {
    @Option(
            names = "--device",
            order = 20,
            paramLabel = "DEVICE",
            description = "The OpenCL device: its number, or a part of its name. Default: the largest GPU.")
    private String device = "";

    @Option(
            names = "--device-memory",
            order = 21,
            paramLabel = "SIZE",
            converter = ByteSize.class,
            description = "The most device memory for matrices, such as 512M or 2G.")
    private long memory;

    Options applyTo(Options options) {
        Options changed = cacheFolder().map(options::withCacheFolder).orElse(options);
        if (!device.isBlank()) changed = changed.withDevice(device);
        return memory > 0 ? changed.withDeviceMemory(memory) : changed;
    }

    private static Optional<Path> cacheFolder() {
        return folder(System.getenv("XDG_CACHE_HOME"), "pivotry")
                .or(() -> folder(System.getenv("LOCALAPPDATA"), "pivotry"))
                .or(() -> folder(System.getenv("HOME"), ".cache/pivotry"))
                .or(() -> folder(System.getProperty("user.home"), ".cache/pivotry"));
    }

    private static Optional<Path> folder(@Nullable String parent, String name) {
        try {
            return Optional.ofNullable(parent)
                    .map(Path::of)
                    .filter(Path::isAbsolute)
                    .map(path -> path.resolve(name));
        } catch (InvalidPathException unusable) {
            return Optional.empty();
        }
    }
}
