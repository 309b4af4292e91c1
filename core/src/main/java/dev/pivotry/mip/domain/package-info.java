/**
 * What the rows say about the bounds: propagation, probing, cliques and variable bounds.
 *
 * <p>A <em>slot</em> is one side of a column. Slot 2j stands for x_j and slot 2j + 1 for -x_j, and each has a lower
 * bound, so an upper bound is the other slot's lower bound with its sign turned, and one text serves both sides. For a
 * binary column a slot is also a <em>literal</em>: slot 2j is true when x_j is 1, and slot 2j + 1 when it is 0.
 */
@NullMarked
package dev.pivotry.mip.domain;

import org.jspecify.annotations.NullMarked;
