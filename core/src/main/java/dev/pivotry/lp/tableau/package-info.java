/**
 * The dense simplex method on Beale's condensed tableau (On minimizing a convex function subject to linear
 * inequalities, section 2), with Dantzig and Johnson's bounded variables.
 *
 * <p>The variables are the n columns x, numbered from 0, and the m row activities r = A x, numbered from n. The tableau
 * G has a row for each basic variable and a column for each nonbasic one, and no unit matrix: x_B + G x_N = 0. At the
 * start the activities are basic and G = -A. The reduced costs are d = c_N - G'c_B. Bounds never become rows, and a
 * free variable is never split: once basic, it stays so.
 */
@NullMarked
package dev.pivotry.lp.tableau;

import org.jspecify.annotations.NullMarked;
