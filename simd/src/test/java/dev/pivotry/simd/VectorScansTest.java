package dev.pivotry.simd;

import dev.pivotry.kernel.Scans;
import dev.pivotry.testing.ScansContract;

class VectorScansTest extends ScansContract {
    @Override
    protected Scans scans() {
        return new VectorScans();
    }
}
