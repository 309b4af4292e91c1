package dev.pivotry.kernel;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The backend that runs on devices, found with {@link java.util.ServiceLoader}. Creating the provider must load no
 * native code. It is shared among threads.
 */
public interface DeviceProvider {
    /**
     * Starts the drivers and lists their devices, usable or not. There is at least one.
     *
     * @throws DeviceFailure if there is no driver or no device; the message says what to install
     */
    List<Device> devices();

    /**
     * Opens the kernels.
     *
     * @param device a usable one of {@link #devices()}, perhaps {@linkplain Device#limitedTo limited}
     * @param scans the processor's kernels on single vectors
     * @param cache a folder that keeps built programs between runs, or null
     * @throws DeviceFailure if the device cannot be set up
     */
    Kernels open(Device device, Session session, Scans scans, @Nullable Path cache);
}
