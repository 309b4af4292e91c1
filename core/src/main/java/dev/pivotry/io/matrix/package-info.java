/** Dense matrices as NumPy, Matrix Market and CSV files, streamed to and from sheets a few lines at a time. */
@NullMarked
package dev.pivotry.io.matrix;

import org.jspecify.annotations.NullMarked;
