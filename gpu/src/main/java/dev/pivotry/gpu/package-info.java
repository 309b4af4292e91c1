/**
 * The {@code opencl} backend. The kernels are the {@code .cl} resources of this package; the classes find devices,
 * build the program, and feed a device's queue.
 */
@NullMarked
package dev.pivotry.gpu;

import org.jspecify.annotations.NullMarked;
