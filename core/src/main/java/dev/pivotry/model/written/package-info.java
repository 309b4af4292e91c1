/** The numbers of a file that its doubles do not tell, and how they travel with a problem. Not exported. */
@NullMarked
package dev.pivotry.model.written;

import org.jspecify.annotations.NullMarked;
