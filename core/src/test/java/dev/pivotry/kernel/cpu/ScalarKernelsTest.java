package dev.pivotry.kernel.cpu;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Session;
import dev.pivotry.testing.KernelContract;
import org.junit.jupiter.api.Test;

class ScalarKernelsTest extends KernelContract {
    @Override
    protected Kernels open(int threads) {
        return ProcessorKernels.scalar(Session.of(threads));
    }

    @Test
    void aCheckpointEndsAThreadedProductAndClosingEndsTheThreads() {
        Runnable refuse = () -> {
            throw new IllegalStateException("stop");
        };
        try (Kernels kernels = ProcessorKernels.scalar(new Session(3, refuse))) {
            Block a = kernels.allocate(1200, 1200);
            Block c = kernels.allocate(1200, 1200);
            assertThrows(
                    IllegalStateException.class,
                    () -> kernels.multiplyAdd(1200, 1200, 1200, 1, a, Layout.PLAIN, a, Layout.PLAIN, c));
        }
        assertTrue(Thread.getAllStackTraces().keySet().stream()
                .noneMatch(t -> t.getName().startsWith("pivotry-")));
    }
}
