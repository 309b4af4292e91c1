/** The inner loops of the kernels on the Vector API. Only {@link dev.pivotry.simd.SimdProvider} loads without it. */
@NullMarked
package dev.pivotry.simd;

import org.jspecify.annotations.NullMarked;
