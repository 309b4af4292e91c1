/**
 * Branch and cut. {@code BranchAndCut} is the way in. A {@code Search} presolves, works at the {@code Root}, and grows
 * the {@code Tree}; when enough columns are fixed it starts again on the smaller model. Effort is shared out by counted
 * work and never by the clock, so the search is the same from run to run.
 */
@NullMarked
package dev.pivotry.mip;

import org.jspecify.annotations.NullMarked;
