/**
 * Exact solutions of sparse systems in whole numbers: LU modulo a prime, p-adic lifting and rational reconstruction.
 */
@NullMarked
package dev.pivotry.linalg.modular;

import org.jspecify.annotations.NullMarked;
