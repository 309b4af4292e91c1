/** The kernel interface that backends implement, and the chooser that picks one. */
@NullMarked
package dev.pivotry.kernel;

import org.jspecify.annotations.NullMarked;
