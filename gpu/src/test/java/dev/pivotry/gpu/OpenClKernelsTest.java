package dev.pivotry.gpu;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.testing.KernelContract;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(OpenCl.class)
class OpenClKernelsTest extends KernelContract {
    @Override
    protected Kernels open(int threads) {
        return OpenCl.open(OpenCl.PROVIDER, Session.of(threads));
    }
}
