/** The OR-Library's layouts of set covering problems. */
@NullMarked
package dev.pivotry.io.orlib;

import org.jspecify.annotations.NullMarked;
