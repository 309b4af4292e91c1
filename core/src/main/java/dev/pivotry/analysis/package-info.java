/** What would change an answer, and why there is none. */
@NullMarked
package dev.pivotry.analysis;

import org.jspecify.annotations.NullMarked;
