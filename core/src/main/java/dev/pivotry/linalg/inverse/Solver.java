package dev.pivotry.linalg.inverse;

import dev.pivotry.kernel.Layout;

/** The inverse of a matrix, as something to apply. */
@FunctionalInterface
interface Solver {
    /** Solves A x = b, or A'x = b, in place. */
    void solve(Layout layout, double[] b);
}
