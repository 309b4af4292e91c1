/**
 * The primal-dual barrier method for linear and convex quadratic programs, with a crossover to a basis.
 *
 * <p>The problem is to minimise c'x + x'Qx / 2 with Ax + t = 0 and l &lt;= v &lt;= u. The variables v are the columns x
 * followed by the logicals t, one for each row. The rows have the duals y. Each finite bound of a variable that is not
 * fixed is a <em>pair</em> of a slack and a multiplier, both kept positive while their product goes to zero.
 */
@NullMarked
package dev.pivotry.lp.barrier;

import org.jspecify.annotations.NullMarked;
