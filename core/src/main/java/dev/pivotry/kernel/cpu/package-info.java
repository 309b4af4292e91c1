/** The kernels on a processor: blocking and threads, written once around the inner loops that a backend supplies. */
@NullMarked
package dev.pivotry.kernel.cpu;

import org.jspecify.annotations.NullMarked;
