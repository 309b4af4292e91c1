package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.BackendProvider;
import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.DeviceProvider;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.Work;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.run.Run;
import dev.pivotry.run.Stopped;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Picks the backend for a piece of work, and says why. Safe to share among threads. */
public final class Chooser {
    private final Processors processors;
    private final Supplier<Optional<DeviceProvider>> finder;
    private final Function<Kernels, Speeds> meter;
    private volatile @Nullable DeviceSide deviceSide;

    /** Made on first need, so that a tiny solve loads none of it. */
    private record DeviceSide(Devices devices, Calibrations calibrations, Offload offload) {}

    /** Loaded on first use. */
    private static final class Installed {
        static final ClassLoader LOADER = Chooser.class.getClassLoader();
        static final Chooser CHOOSER = new Chooser(
                ServiceLoader.load(BackendProvider.class, LOADER).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList(),
                () -> ServiceLoader.load(DeviceProvider.class, LOADER).findFirst());
    }

    /** Creates a chooser among the scalar reference and these providers, with no devices. */
    public Chooser(List<BackendProvider> providers) {
        this(providers, Optional::empty);
    }

    /** Creates a chooser that also has the devices of a provider, which it looks for when it first needs one. */
    public Chooser(List<BackendProvider> providers, Supplier<Optional<DeviceProvider>> finder) {
        this(providers, finder, Meter::measure);
    }

    Chooser(
            List<BackendProvider> providers,
            Supplier<Optional<DeviceProvider>> finder,
            Function<Kernels, Speeds> meter) {
        this.processors = new Processors(providers);
        this.finder = finder;
        this.meter = meter;
    }

    /** Returns the chooser among the backends whose jars are present. */
    public static Chooser installed() {
        return Installed.CHOOSER;
    }

    private DeviceSide side() {
        DeviceSide side = deviceSide;
        return side != null ? side : makeSide();
    }

    private synchronized DeviceSide makeSide() {
        if (deviceSide == null) {
            Devices devices = new Devices(finder);
            Calibrations calibrations = new Calibrations(processors, devices, meter);
            deviceSide = new DeviceSide(devices, calibrations, new Offload(processors, devices, calibrations));
        }
        return deviceSide;
    }

    /** Lists every backend, with what it runs on under these options or why it cannot run. This starts OpenCL. */
    public List<BackendInfo> backends(Options options) {
        return List.of(processors.info(Backend.SCALAR), processors.info(Backend.SIMD), openCl(options));
    }

    private BackendInfo openCl(Options options) {
        try {
            Device device = side().devices().select(options);
            String speed = side().calibrations()
                    .kept(options, device)
                    .map(Calibration::describe)
                    .orElse("not calibrated");
            String detail =
                    Devices.describe(device) + ", " + speed + side().devices().others(device);
            return new BackendInfo(Backend.OPENCL, true, detail);
        } catch (DeviceFailure none) {
            return new BackendInfo(Backend.OPENCL, false, none.getMessage());
        }
    }

    /**
     * Measures the device that the options mean beside the processor, and keeps the result. Without a usable device
     * there is nothing to measure.
     *
     * @throws PivotryException if the device fails, or the run is stopped
     */
    public void calibrate(Run run) {
        if (!openCl(run.options()).available()) return;
        try {
            side().calibrations().measure(side().devices().select(run.options()), run);
        } catch (Stopped stop) {
            throw new PivotryException("the calibration was stopped before its end", stop);
        }
    }

    /**
     * Opens the kernels that the options ask for, or the best ones for the work.
     *
     * @throws PivotryException if the backend that was asked for cannot run, or cannot serve this work
     */
    public Kernels open(Work work, Run run) {
        Backend asked = run.options().backend();
        if (asked == Backend.AUTO) return openBest(work, run);
        if (asked == Backend.OPENCL) return openAskedDevice(work, run);
        if (asked == Backend.SIMD && !processors.info(asked).available()) {
            throw new PivotryException(
                    "backend simd cannot run: " + processors.info(asked).detail());
        }
        return processors.open(asked, Session.of(run));
    }

    /**
     * Runs a job on the kernels that {@link #open} gives, and closes them. If the backend was left to the chooser and
     * its device fails, the job runs a second time, on the processor; so it must be able to start again.
     *
     * @throws PivotryException if the backend that was asked for cannot run, or fails
     */
    public <T> T perform(Work work, Run run, Function<Kernels, T> job) {
        try (Kernels kernels = open(work, run)) {
            return job.apply(kernels);
        } catch (DeviceFailure failure) {
            if (run.options().backend() != Backend.AUTO) throw failure;
            try (Kernels kernels = retreat(failure, work, run)) {
                return job.apply(kernels);
            }
        }
    }

    private Kernels openAskedDevice(Work work, Run run) {
        if (work.kind() == Work.Kind.RECURSION) {
            throw new PivotryException(
                    "backend opencl cannot serve a recursion, which runs on the processor; use simd, scalar or auto");
        }
        Device device;
        try {
            device = side().devices().select(run.options());
        } catch (DeviceFailure none) {
            throw new PivotryException("backend opencl cannot run: " + none.getMessage(), none);
        }
        if (work.kind() == Work.Kind.SPARSE) {
            throw new PivotryException("backend opencl cannot serve a sparse method, which runs on the processor;"
                    + " use the method tableau, or the backend auto");
        }
        return openDevice(device, run, Devices.describe(device));
    }

    private Kernels openBest(Work work, Run run) {
        String plain = processors.whyPlain(work);
        if (plain != null) {
            run.note(plain);
            return processors.open(Backend.SCALAR, Session.of(run));
        }
        try {
            Offload.Decision decision = side().offload().decide(work, run);
            Device device = decision.device();
            if (device == null) return processors.openBest(work, run, decision.reason());
            return openDevice(device, run, device.label() + ", " + decision.reason());
        } catch (DeviceFailure failure) {
            return retreat(failure, work, run);
        } catch (Stopped stop) {
            // The work meets the same limit at its first checkpoint, and reports it in its own way.
            return processors.openBest(work, run, "the calibration was stopped");
        }
    }

    private Kernels openDevice(Device device, Run run, String detail) {
        run.note("backend opencl: " + detail);
        return side().devices().open(device, run.options(), Session.of(run), processors.scans());
    }

    private Kernels retreat(DeviceFailure failure, Work work, Run run) {
        run.warn(failure.getMessage() + "; going on with the processor");
        return processors.openBest(work, run, "the device failed");
    }
}
