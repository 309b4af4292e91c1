/**
 * Makes a linear program smaller before a method sees it, and carries the method's result back.
 *
 * <p>The rules work on {@code min c'x, L <= Ax <= U, l <= x <= u}, with duals y and reduced costs d = c - A'y. Each
 * turns the {@link WorkingModel} into one whose every optimum, optimal basis and ray it can turn into one of the model
 * before, and writes what that takes to the {@link Journal}. A rule that only drops a constraint that others imply
 * writes nothing, since a zero multiplier serves. Bounds are addressed by {@link Side}, so one text covers both.
 */
@NullMarked
package dev.pivotry.lp.presolve;

import org.jspecify.annotations.NullMarked;
