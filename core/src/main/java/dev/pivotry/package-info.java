/** The front door: {@link dev.pivotry.Pivotry} picks a method, solves, and checks the answer. */
@NullMarked
package dev.pivotry;

import org.jspecify.annotations.NullMarked;
