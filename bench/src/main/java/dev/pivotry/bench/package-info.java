/** The benchmark command. */
@NullMarked
package dev.pivotry.bench;

import org.jspecify.annotations.NullMarked;
