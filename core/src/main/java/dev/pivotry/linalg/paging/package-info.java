/** Matrices in slow memory, and their way into fast memory: from a file to the heap, and from the host to a device. */
@NullMarked
package dev.pivotry.linalg.paging;

import org.jspecify.annotations.NullMarked;
