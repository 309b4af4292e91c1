/**
 * Cutting planes. Every cut rests on the root's bounds alone, so it holds in the whole tree, wherever it was found.
 *
 * <p>Most families sum some rows to an {@code Aggregate}, move each variable's origin to a bound in a {@code MixedRow},
 * and round that. A {@code CutDraft} makes the result safe, and the {@code Pool} chooses among the cuts and ages them.
 */
@NullMarked
package dev.pivotry.mip.cuts;

import org.jspecify.annotations.NullMarked;
