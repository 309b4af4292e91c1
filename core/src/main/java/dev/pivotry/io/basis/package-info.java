/** Bases by name: the MPS basis format, and the fit of a basis to a problem. */
@NullMarked
package dev.pivotry.io.basis;

import org.jspecify.annotations.NullMarked;
