package dev.pivotry.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A device, as its driver describes it.
 *
 * @param number its place in the list of all devices
 * @param name its name
 * @param driver the driver's name and version
 * @param type what it is
 * @param memory the bytes that all matrices together may take
 * @param largestAllocation the bytes that one matrix may take
 * @param obstacle why it cannot run the kernels; null if it can
 */
public record Device(
        int number,
        String name,
        String driver,
        Type type,
        long memory,
        long largestAllocation,
        @Nullable String obstacle) {
    /** The types of device, the most promising first. */
    public enum Type {
        /** A graphics card or an accelerator with its own memory. */
        GPU,
        /** One that shares the host's memory. */
        INTEGRATED_GPU,
        /** The host's own cores. */
        PROCESSOR
    }

    /** Returns this device with at most so many bytes for matrices. */
    public Device limitedTo(long bytes) {
        return new Device(
                number, name, driver, type, Math.min(memory, bytes), Math.min(largestAllocation, bytes), obstacle);
    }

    /** Returns how messages refer to it. */
    public String label() {
        return "device " + number + " (" + name + ")";
    }
}
