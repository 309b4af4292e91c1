/**
 * The sparse revised simplex method, dual and primal.
 *
 * <p>Each row gets a logical variable s = -Ax, and the scaled problem is
 *
 * <pre>
 * minimise c'z  subject to  [A I] z = 0,  lower &lt;= z &lt;= upper,  z = (x, s)
 * </pre>
 *
 * <p>A {@code col} is any of these variables, the logical of row i being {@code columns + i}. A {@code row} of the
 * basis B is a position in it. The duals are y = inverse(B') c_B, and the reduced costs d = c - [A I]'y. A pivot on row
 * p and column q uses rho = inverse(B') e_p, the pivot row rho'[A I], and the pivot column alpha = inverse(B) a_q.
 */
@NullMarked
package dev.pivotry.lp.simplex;

import org.jspecify.annotations.NullMarked;
