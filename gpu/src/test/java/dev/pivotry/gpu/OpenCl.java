package dev.pivotry.gpu;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.pivotry.kernel.Device;
import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.cpu.ScalarScans;
import java.util.List;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The device of the tests. Without one they are skipped, or with {@code -Dpivotry.requireOpenCl=true} they fail. */
final class OpenCl implements BeforeAllCallback {
    static final OpenClProvider PROVIDER = new OpenClProvider();

    @Override
    public void beforeAll(ExtensionContext context) {
        try {
            device();
        } catch (DeviceFailure none) {
            if (Boolean.getBoolean("pivotry.requireOpenCl")) fail(none.getMessage());
            System.err.println("Skipping " + context.getDisplayName() + ": " + none.getMessage());
            abort(none.getMessage());
        }
    }

    static Device device() {
        return PROVIDER.devices().stream()
                .filter(device -> device.obstacle() == null)
                .findFirst()
                .orElseThrow(() -> new DeviceFailure("no OpenCL device has double precision"));
    }

    static Kernels open(OpenClProvider provider, Session session) {
        return provider.open(device(), session, new ScalarScans(), null);
    }

    static OpenClProvider shaped(Shape shape) {
        return new OpenClProvider(hardware -> List.of(shape));
    }
}
