/** The limits, counters and log of one running solve. */
@NullMarked
package dev.pivotry.run;

import org.jspecify.annotations.NullMarked;
