/** Reads the solution files of Pivotry and of other solvers, and judges what they claim. */
@NullMarked
package dev.pivotry.cli.solution;

import org.jspecify.annotations.NullMarked;
