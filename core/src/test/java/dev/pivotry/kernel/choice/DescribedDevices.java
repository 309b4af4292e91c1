package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.DeviceProvider;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Scans;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.cpu.ProcessorKernels;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.run.Run;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Devices that exist only as a description, with stated speeds. It counts what a chooser asks of them. */
public final class DescribedDevices implements DeviceProvider {
    static final Speeds PROCESSOR = new Speeds(6e9, 5e9, 0, 10e9);

    List<Device> devices;
    Speeds speeds = new Speeds(5e12, 1e12, 15e-6, 12e9);
    Device opened;
    boolean refusesToOpen;
    int listings;
    int calibrations;
    BooleanSupplier lost = () -> false;

    DescribedDevices(Device... devices) {
        this.devices = List.of(devices);
    }

    /** Returns a chooser that knows a very fast GPU, whose reads fail once it is lost. */
    public static Chooser withFastGpu(BooleanSupplier lost) {
        DescribedDevices described =
                new DescribedDevices(new Device(0, "card", "driver", Device.Type.GPU, 1 << 30, 1 << 30, null));
        described.speeds = new Speeds(1e15, 1e15, 0, 1e15);
        described.lost = lost;
        Chooser chooser = described.chooser();
        chooser.calibrate(new Run(Options.defaults()));
        return chooser;
    }

    /** Returns a new chooser, as in a new JVM. */
    Chooser chooser() {
        return new Chooser(List.of(), () -> Optional.of(this), kernels -> {
            if (kernels.backend() != Backend.OPENCL) return PROCESSOR;
            calibrations++;
            return speeds;
        });
    }

    @Override
    public List<Device> devices() {
        listings++;
        if (devices.isEmpty()) throw new DeviceFailure("no driver; install one");
        return devices;
    }

    @Override
    public Kernels open(Device device, Session session, Scans scans, Path cache) {
        if (refusesToOpen) throw new DeviceFailure("the device is busy");
        opened = device;
        Kernels host = ProcessorKernels.scalar(session);
        return (Kernels) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Kernels.class}, (proxy, method, args) -> {
                    if (method.getName().equals("read") && lost.getAsBoolean()) throw new DeviceFailure("unplugged");
                    return method.getName().equals("backend") ? Backend.OPENCL : method.invoke(host, args);
                });
    }
}
