/** Answers in fractions, proved in rational arithmetic. */
@NullMarked
package dev.pivotry.exact;

import org.jspecify.annotations.NullMarked;
