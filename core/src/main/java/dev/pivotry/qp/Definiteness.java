package dev.pivotry.qp;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.run.Run;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Tests by Cholesky's method whether a block H, with a shifted diagonal, is positive definite. If the pivot of row k is
 * the first that is not positive, then with A the rows before it and a its column, H curves down along (A^-1 a, -1).
 */
sealed interface Definiteness permits DenseDefiniteness, SparseDefiniteness {
    /** From this share of nonzeros on, a sparse factor would fill in. */
    double FULL = 0.1;

    /** Returns the test that suits a block. */
    static Definiteness of(HessianBlock block, Kernels kernels, Run run) {
        long[] entries = {0};
        for (int k = 0; k < block.size(); k++) {
            block.visit(k, (place, value) -> entries[0]++, run);
            if (entries[0] >= FULL * block.size() * block.size()) return new DenseDefiniteness(block, kernels, run);
        }
        return new SparseDefiniteness(block, kernels, run);
    }

    /** Returns a direction along which the shifted block does not curve up, or null if there is none. */
    double @Nullable [] witness(IntToDoubleFunction shift);
}
