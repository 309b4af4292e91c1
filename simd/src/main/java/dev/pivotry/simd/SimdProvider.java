package dev.pivotry.simd;

import dev.pivotry.kernel.BackendProvider;
import dev.pivotry.kernel.Fma;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.VmFlags;
import dev.pivotry.kernel.cpu.ProcessorKernels;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;
import java.util.Optional;

/** Offers the {@code simd} backend where the JVM can compile it to vector instructions. */
public final class SimdProvider implements BackendProvider {
    private static final String MODULE = "jdk.incubator.vector";

    /** Creates the provider, and loads no vector class. */
    public SimdProvider() {}

    @Override
    public Backend backend() {
        return Backend.SIMD;
    }

    @Override
    public BackendInfo probe() {
        Optional<String> obstacle = obstacle();
        return new BackendInfo(
                Backend.SIMD,
                obstacle.isEmpty(),
                obstacle.orElseGet(() -> "Vector API, " + VectorScans.WIDTH * Double.SIZE + "-bit vectors"));
    }

    /** Uncompiled, the Vector API is far slower than plain Java, so each of these makes the backend unusable. */
    private static Optional<String> obstacle() {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            return Optional.of("the Vector API is off; start the JVM with --add-modules " + MODULE);
        }
        Optional<String> level = VmFlags.get("TieredStopAtLevel");
        if (level.isEmpty() || isSet("UseJVMCICompiler", "true")) {
            return Optional.of("the JIT compiler is not known to be HotSpot's C2, which the Vector API needs");
        }
        if (isSet("UseCompiler", "false")
                || isSet("CompilationMode", "quick-only")
                || (isSet("TieredCompilation", "true") && !level.get().equals("4"))) {
            return Optional.of("the C2 compiler is off; drop -Xint and -XX:TieredStopAtLevel");
        }
        if (!Fma.FUSED) return Optional.of("the processor has no fused multiply-add");
        if (VectorScans.WIDTH < 2) return Optional.of("the processor's vectors are under 128 bits");
        return Optional.empty();
    }

    private static boolean isSet(String flag, String value) {
        return VmFlags.get(flag).filter(value::equals).isPresent();
    }

    @Override
    public Kernels open(Session session) {
        return new ProcessorKernels(Backend.SIMD, VectorLoops::new, session);
    }
}
