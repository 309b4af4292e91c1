/**
 * Cholesky factors K = V'SV of symmetric matrices that are positive definite or quasi-definite, where V is upper
 * triangular and S holds signs that are known beforehand. Such a matrix has factors in any order of its rows, so the
 * order is chosen once, for sparsity alone.
 */
@NullMarked
package dev.pivotry.linalg.cholesky;

import org.jspecify.annotations.NullMarked;
