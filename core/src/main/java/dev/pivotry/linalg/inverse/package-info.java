/** Inverts square matrices and solves with them, wherever they lie, and judges how far the result can be trusted. */
@NullMarked
package dev.pivotry.linalg.inverse;

import org.jspecify.annotations.NullMarked;
