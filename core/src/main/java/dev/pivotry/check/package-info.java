/** Judges an answer against the original model. It shares no code with the methods, so it cannot share their faults. */
@NullMarked
package dev.pivotry.check;

import org.jspecify.annotations.NullMarked;
