/**
 * Convex quadratic programs: the test of convexity, and Beale's simplex method (On minimizing a convex function subject
 * to linear inequalities, section 3). The variables are numbered as in the tableau: n columns, then m row activities.
 */
@NullMarked
package dev.pivotry.qp;

import org.jspecify.annotations.NullMarked;
