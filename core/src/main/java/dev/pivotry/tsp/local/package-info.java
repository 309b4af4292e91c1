/** Builds and improves tours. Nothing here proves anything. */
@NullMarked
package dev.pivotry.tsp.local;

import org.jspecify.annotations.NullMarked;
