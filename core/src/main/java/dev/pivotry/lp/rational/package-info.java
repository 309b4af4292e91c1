/** Linear programs in exact arithmetic: their numbers as fractions, and the simplex method on whole numbers. */
@NullMarked
package dev.pivotry.lp.rational;

import org.jspecify.annotations.NullMarked;
