/** Dynamic programming: recursions over stages, routes through networks, the sharing of a budget, and knapsacks. */
@NullMarked
package dev.pivotry.dp;

import org.jspecify.annotations.NullMarked;
