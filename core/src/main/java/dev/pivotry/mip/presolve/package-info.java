/**
 * Presolve for integer programs. The rules here tighten bounds and rows, and keep every column. In turn with them, the
 * linear presolve removes what they have settled, and it alone has anything to undo.
 */
@NullMarked
package dev.pivotry.mip.presolve;

import org.jspecify.annotations.NullMarked;
