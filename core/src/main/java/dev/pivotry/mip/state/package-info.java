/** What the parts of a search work on together: the relaxation, the best solution, and what branching has shown. */
@NullMarked
package dev.pivotry.mip.state;

import org.jspecify.annotations.NullMarked;
