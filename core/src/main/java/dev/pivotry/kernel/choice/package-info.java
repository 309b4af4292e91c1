/** Finds the backends, and picks one for a piece of work. */
@NullMarked
package dev.pivotry.kernel.choice;

import org.jspecify.annotations.NullMarked;
