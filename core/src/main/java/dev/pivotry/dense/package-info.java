/** Dense linear algebra on Pivotry's kernels: factor, solve, invert and multiply. Start at {@link Dense}. */
@NullMarked
package dev.pivotry.dense;

import org.jspecify.annotations.NullMarked;
