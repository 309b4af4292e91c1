package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.BackendProvider;
import dev.pivotry.kernel.Fma;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.cpu.ProcessorKernels;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;

/** Offers the scalar reference, which runs everywhere. */
final class ScalarProvider implements BackendProvider {
    @Override
    public Backend backend() {
        return Backend.SCALAR;
    }

    @Override
    public BackendInfo probe() {
        String detail = Fma.FUSED
                ? "plain Java"
                : "plain Java, without fused multiply-add: the last bits differ from other machines'";
        return new BackendInfo(Backend.SCALAR, true, detail);
    }

    @Override
    public Kernels open(Session session) {
        return ProcessorKernels.scalar(session);
    }
}
