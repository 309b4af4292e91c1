/** Sparse linear algebra: the LU factors of a simplex basis, with their updates. */
@NullMarked
package dev.pivotry.linalg.sparse;

import org.jspecify.annotations.NullMarked;
