/**
 * Dense factorisations on a backend's kernels. They recurse on halves, so nearly all their work is GEMM. Where they cut
 * depends on the sizes alone, which keeps the bits the same on every backend.
 */
@NullMarked
package dev.pivotry.linalg.dense;

import org.jspecify.annotations.NullMarked;
