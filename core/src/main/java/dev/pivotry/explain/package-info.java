/** The steps of the simplex method, and of branch and cut, on a small model, in fractions. */
@NullMarked
package dev.pivotry.explain;

import org.jspecify.annotations.NullMarked;
