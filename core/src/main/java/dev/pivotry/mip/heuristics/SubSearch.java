package dev.pivotry.mip.heuristics;

import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.Mip;

/** Searches a part of the model for a while, and offers each better solution to the whole. */
@FunctionalInterface
public interface SubSearch {
    /** Returns whether the search was finished before its limit on nodes, or on the run's work. */
    boolean solve(Mip part, Feature source, long workLimit);
}
