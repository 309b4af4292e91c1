package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.Work;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The measured speeds of a device and of the best backend on the processor.
 *
 * @param identity the device and its driver
 * @param sharesCores whether the device is the processor, so that its speed goes with the threads too
 * @param threads the threads that were used
 */
record Calibration(String identity, boolean sharesCores, int threads, Speeds processor, Speeds device) {
    static String identify(Device device) {
        return device.name() + ", " + device.driver();
    }

    double processorSeconds(Work work, int cores) {
        return processor.times((double) cores / threads).seconds(work, true);
    }

    double deviceSeconds(Work work, int cores, boolean resident) {
        return device.times(sharesCores ? (double) cores / threads : 1).seconds(work, resident);
    }

    String describe() {
        return String.format(
                Locale.ROOT,
                "measured %.0f GFLOP/s against the processor's %.0f, %.1f GB/s, %.0f microseconds a fetch",
                device.product() / 1e9,
                processor.product() / 1e9,
                device.transfer() / 1e9,
                device.latency() * 1e6);
    }

    byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeUTF(identity);
            out.writeBoolean(sharesCores);
            out.writeInt(threads);
            for (Speeds speeds : List.of(processor, device)) {
                out.writeDouble(speeds.product());
                out.writeDouble(speeds.update());
                out.writeDouble(speeds.latency());
                out.writeDouble(speeds.transfer());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    static Optional<Calibration> fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            return Optional.of(new Calibration(in.readUTF(), in.readBoolean(), in.readInt(), speeds(in), speeds(in)));
        } catch (IOException truncated) {
            return Optional.empty();
        }
    }

    private static Speeds speeds(DataInputStream in) throws IOException {
        return new Speeds(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
    }
}
