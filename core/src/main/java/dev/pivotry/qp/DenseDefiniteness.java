package dev.pivotry.qp;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.dense.Cholesky;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The test of definiteness on the dense kernels. */
record DenseDefiniteness(HessianBlock block, Kernels kernels, Run run) implements Definiteness {
    @Override
    public double @Nullable [] witness(IntToDoubleFunction shift) {
        int n = block.size();
        Block a = kernels.allocate(n, n);
        try {
            int failed = factor(a, n, shift);
            if (failed < 0) return null;
            // A failure leaves the factor undefined, and a smaller order may round in another way.
            for (int again = factor(a, failed, shift); again >= 0; again = factor(a, failed, shift)) failed = again;
            double[] direction = new double[n];
            Block column = a.at(0, failed);
            Cholesky.solve(kernels, failed, 1, a, column);
            kernels.read(column, 0, 0, failed, 1, direction, 0, 1);
            direction[failed] = -1;
            return direction;
        } finally {
            kernels.release(a);
        }
    }

    /** Loads the first rows, and factors their square part. */
    private int factor(Block a, int order, IntToDoubleFunction shift) {
        double[] row = new double[block.size()];
        for (int k = 0; k < order; k++) {
            Arrays.fill(row, 0);
            block.visit(k, (place, value) -> row[place] = value, run);
            row[k] += shift.applyAsDouble(k);
            kernels.write(a, k, k, 1, row.length - k, row, k, row.length);
        }
        return Cholesky.factor(kernels, order, a);
    }
}
