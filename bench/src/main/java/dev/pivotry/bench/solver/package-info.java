/** Pivotry and its peers behind one interface. */
@NullMarked
package dev.pivotry.bench.solver;

import org.jspecify.annotations.NullMarked;
