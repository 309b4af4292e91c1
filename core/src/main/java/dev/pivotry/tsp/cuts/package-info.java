/** Finds the subtour, blossom and comb inequalities that a point with the degree 2 at every node violates. */
@NullMarked
package dev.pivotry.tsp.cuts;

import org.jspecify.annotations.NullMarked;
