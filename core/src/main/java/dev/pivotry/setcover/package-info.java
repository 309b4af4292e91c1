/** Set covering: a Lagrangian bound, a local search, and branch and cut on the sets that they leave. */
@NullMarked
package dev.pivotry.setcover;

import org.jspecify.annotations.NullMarked;
