package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Scans;
import dev.pivotry.testing.ScansContract;

class ScalarScansTest extends ScansContract {
    @Override
    protected Scans scans() {
        return new ScalarScans();
    }
}
