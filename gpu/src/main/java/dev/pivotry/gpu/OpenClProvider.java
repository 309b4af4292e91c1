package dev.pivotry.gpu;

import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.DeviceProvider;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Scans;
import dev.pivotry.kernel.Session;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Offers the {@code opencl} backend. It keeps one built program per device, which all solves share; everything else
 * belongs to one solve and is released with its kernels.
 */
public final class OpenClProvider implements DeviceProvider {
    private final Function<Hardware, List<Shape>> shapes;
    private final Map<Target, Program> programs = new HashMap<>();
    private List<Hardware> hardware = List.of();

    private record Target(int device, int computeUnits) {}

    /** Creates the provider, and loads no native code. */
    public OpenClProvider() {
        this(Shape::suiting);
    }

    OpenClProvider(Function<Hardware, List<Shape>> shapes) {
        this.shapes = shapes;
    }

    @Override
    public List<Device> devices() {
        return hardware().stream().map(Hardware::device).toList();
    }

    private synchronized List<Hardware> hardware() {
        try {
            if (hardware.isEmpty()) hardware = Driver.hardware();
            return hardware;
        } catch (LinkageError missing) {
            throw new DeviceFailure("LWJGL cannot be loaded (" + missing.getMessage()
                    + "); add lwjgl, its natives for this platform and lwjgl-opencl to the class path");
        }
    }

    @Override
    public synchronized Kernels open(Device device, Session session, Scans scans, @Nullable Path cache) {
        Hardware chosen = hardware().get(device.number());
        boolean sharesCores = device.type() == Device.Type.PROCESSOR;
        int units = sharesCores ? Math.min(session.threads(), chosen.computeUnits()) : chosen.computeUnits();
        Target target = new Target(device.number(), units);
        Program program = programs.get(target);
        if (program == null || program.isSpoiled()) {
            programs.remove(target);
            if (program != null) program.close();
            program = new Program(chosen, units, shapes.apply(chosen), cache);
            programs.put(target, program);
        }
        boolean limited = device.memory() < chosen.device().memory();
        return new OpenClKernels(new Queue(program, device, session.checkpoint()), device, !limited, scans);
    }
}
