/**
 * Exact methods for knapsacks, all in whole numbers.
 *
 * <pre>goods -> whole numbers -> greedy loading, bound and reduction -> pieces (0-1) -> table | core -> counts</pre>
 */
@NullMarked
package dev.pivotry.knapsack;

import org.jspecify.annotations.NullMarked;
