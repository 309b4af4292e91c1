/**
 * Frisch's multiplex method (Sankhya, volume 18), whose sections and equations the comments cite.
 *
 * <p>The n columns are his basis variables, and the m rows are further variables, numbered from n on. Variable j has
 * the <em>boundary vector</em> b_j, its gradient with respect to the columns. A variable "is zero" when it rests on one
 * of its bounds. The <em>zero set</em> Z holds such variables with independent boundary vectors, and M = (b_r . b_s)
 * over Z is its <em>moment matrix</em>. The <em>preference</em> p is the scaled objective, to be maximised.
 */
@NullMarked
package dev.pivotry.lp.multiplex;

import org.jspecify.annotations.NullMarked;
