package dev.pivotry.mip;

import dev.pivotry.model.Status;
import org.jspecify.annotations.Nullable;

/**
 * What a search claims.
 *
 * @param values the best solution; for {@link Status#UNBOUNDED}, some solution
 * @param bound a value that no solution is below
 */
public record MipResult(Status status, double @Nullable [] values, double bound, long nodes) {}
