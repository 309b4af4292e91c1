package dev.pivotry.simd;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.testing.KernelContract;

class VectorKernelsTest extends KernelContract {
    @Override
    protected Kernels open(int threads) {
        return new SimdProvider().open(Session.of(threads));
    }
}
