package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.Work;
import dev.pivotry.model.Options;
import dev.pivotry.run.Run;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether work goes to a device. OpenCL is started only for work that is long enough to repay a calibration, or
 * that a kept calibration says the device would win.
 */
final class Offload {
    /** The seconds of work on one core below which no device is thought of. */
    private static final double SMALL = 0.005;

    /** The seconds of work from which a calibration, with its first build of the kernels, is worth the risk. */
    private static final double LARGE = 20;

    /** The seconds that it takes to start OpenCL and load a built program. */
    private static final double START = 1;

    /** The estimates are rough and the processor is the safer place, so a device must win by this factor. */
    private static final double MARGIN = 1.1;

    private final Processors processors;
    private final Devices devices;
    private final Calibrations calibrations;

    /** What the device would have saved so far. Many jobs together may repay a start that none of them does alone. */
    private final DoubleAdder forgone = new DoubleAdder();

    /** The device, or null for the processor; and why. */
    record Decision(@Nullable Device device, String reason) {
        static Decision stay(String reason) {
            return new Decision(null, reason);
        }
    }

    Offload(Processors processors, Devices devices, Calibrations calibrations) {
        this.processors = processors;
        this.devices = devices;
        this.calibrations = calibrations;
    }

    Decision decide(Work work, Run run) {
        if (work.kind() == Work.Kind.SPARSE) return Decision.stay("a sparse method runs on the processor");
        if (work.kind() == Work.Kind.RECURSION) return Decision.stay("a recursion runs on the processor");
        Speeds typical = Speeds.typical(processors.best());
        if (typical.seconds(work, true) < SMALL) return Decision.stay("the work is too small");
        Options options = run.options();
        int cores = Calibrations.cores(options);
        double seconds = typical.times(cores).seconds(work, true);
        double limit =
                options.timeLimit().map(time -> (double) time.toSeconds()).orElse(LARGE);
        boolean large = Math.min(seconds, limit) >= LARGE;
        if (!large) {
            Optional<Calibration> kept = calibrations.kept(options);
            if (kept.isEmpty()) return Decision.stay("no device is calibrated, and the work would not repay that");
            double onProcessor = kept.get().processorSeconds(work, cores);
            double onDevice = kept.get().deviceSeconds(work, cores, true);
            if (MARGIN * onDevice >= onProcessor) return Decision.stay(estimates(onDevice, onProcessor));
            if (!devices.isStarted()) {
                forgone.add(onProcessor - onDevice);
                if (forgone.sum() < START) return Decision.stay("the device would save less than its start takes");
            }
        }
        Device device;
        try {
            device = devices.select(options);
        } catch (DeviceFailure none) {
            if (options.device().isPresent()) run.warn("backend opencl cannot run: " + none.getMessage());
            return Decision.stay(none.getMessage());
        }
        return weigh(device, work, run, large);
    }

    private Decision weigh(Device device, Work work, Run run, boolean large) {
        boolean resident =
                Speeds.bytes(work) <= device.largestAllocation() && Speeds.footprint(work) <= device.memory();
        if (!resident && work.kind() == Work.Kind.TABLEAU) {
            return Decision.stay(
                    "a tableau of " + Devices.size(Speeds.bytes(work)) + " does not fit " + device.label());
        }
        Calibration calibration = calibrations.kept(run.options(), device).orElse(null);
        if (calibration == null) {
            if (!large) return Decision.stay(device.label() + " is not the one that was calibrated");
            run.note("calibrating " + device.label());
            calibration = calibrations.measure(device, run);
        }
        int cores = Calibrations.cores(run.options());
        double onProcessor = calibration.processorSeconds(work, cores);
        double onDevice = calibration.deviceSeconds(work, cores, resident);
        return new Decision(MARGIN * onDevice < onProcessor ? device : null, estimates(onDevice, onProcessor));
    }

    private static String estimates(double onDevice, double onProcessor) {
        return String.format(
                Locale.ROOT, "about %.3f s on the device against %.3f s on the processor", onDevice, onProcessor);
    }
}
