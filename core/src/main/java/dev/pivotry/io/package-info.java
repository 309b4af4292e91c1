/** File formats, one package each, and what their writers share. */
@NullMarked
package dev.pivotry.io;

import org.jspecify.annotations.NullMarked;
