package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.DeviceProvider;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Scans;
import dev.pivotry.kernel.Session;
import dev.pivotry.model.Options;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The OpenCL devices, and the one that the options mean. Nothing is loaded before a device is asked for. */
final class Devices {
    private static final Comparator<Device> PROMISE = Comparator.comparing(Device::type)
            .thenComparing(Comparator.comparingLong(Device::memory).reversed());

    private final Supplier<Optional<DeviceProvider>> finder;
    private @Nullable DeviceProvider provider;
    private volatile boolean started;

    Devices(Supplier<Optional<DeviceProvider>> finder) {
        this.finder = finder;
    }

    private synchronized DeviceProvider provider() {
        if (provider == null) {
            provider = finder.get()
                    .orElseThrow(() -> new DeviceFailure(
                            "pivotry-gpu is not on the class path; add it, and install an OpenCL driver"));
        }
        return provider;
    }

    /** Returns whether kernels have been opened, so that the start of OpenCL is paid for. */
    boolean isStarted() {
        return started;
    }

    /**
     * Returns the most promising usable device among those that the options name, within their limit on memory.
     *
     * @throws DeviceFailure if there is none; the message says what would mend that
     */
    Device select(Options options) {
        List<Device> all = provider().devices();
        List<Device> named = options.device().map(wish -> named(all, wish)).orElse(all);
        return named.stream()
                .filter(device -> device.obstacle() == null)
                .min(PROMISE)
                .orElseThrow(() -> new DeviceFailure(describe(named) + "; choose or install a device with double"
                        + " precision and an OpenCL 1.2 driver, such as PoCL (pocl-opencl-icd) on the processor"))
                .limitedTo(options.deviceMemory().orElse(Long.MAX_VALUE));
    }

    /** A device's number comes before a part of a name, which may be a number too. */
    private static List<Device> named(List<Device> all, String wish) {
        for (Device device : all) {
            if (wish.equals(Integer.toString(device.number()))) return List.of(device);
        }
        String part = wish.toLowerCase(Locale.ROOT);
        List<Device> named = all.stream()
                .filter(device -> (device.name() + "\n" + device.driver())
                        .toLowerCase(Locale.ROOT)
                        .contains(part))
                .toList();
        if (named.isEmpty() || wish.matches("\\d{1,2}")) {
            throw new DeviceFailure("there is no device '" + wish + "', expected the number or a part of the name of "
                    + all.stream().map(Device::label).collect(Collectors.joining(" or ")));
        }
        return named;
    }

    /** Describes the devices other than the selected one, each after a semicolon. */
    String others(Device selected) {
        return provider().devices().stream()
                .filter(device -> device.number() != selected.number())
                .map(device -> "; also " + describe(device))
                .collect(Collectors.joining());
    }

    private static String describe(List<Device> devices) {
        return devices.stream().map(Devices::describe).collect(Collectors.joining("; "));
    }

    static String describe(Device device) {
        if (device.obstacle() != null) return device.label() + " is unusable: " + device.obstacle();
        String type = switch (device.type()) {
            case GPU -> "a GPU";
            case INTEGRATED_GPU -> "an integrated GPU";
            case PROCESSOR -> "the processor";
        };
        return device.label() + ", " + type + " under " + device.driver() + ", " + size(device.memory());
    }

    static String size(double bytes) {
        int power = Math.max(0, Math.min(3, Math.getExponent(bytes) / 10));
        String unit = List.of("bytes", "KiB", "MiB", "GiB").get(power);
        return String.format(Locale.ROOT, power == 0 ? "%.0f %s" : "%.1f %s", Math.scalb(bytes, -10 * power), unit);
    }

    Kernels open(Device device, Options options, Session session, Scans scans) {
        Kernels kernels =
                provider().open(device, session, scans, options.cacheFolder().orElse(null));
        started = true;
        return kernels;
    }
}
