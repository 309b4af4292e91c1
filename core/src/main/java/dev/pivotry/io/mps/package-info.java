/** The MPS format, fixed and free, with its quadratic sections. */
@NullMarked
package dev.pivotry.io.mps;

import org.jspecify.annotations.NullMarked;
